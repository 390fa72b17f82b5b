// One pose for each shot. The first shot is always at rest, and the true image shows it so.
import { decodeText } from '../../formats/traces/decode-text.ts'
import { parseTable } from '../../formats/traces/text-table.ts'
import { UNMOVED, relativeTo, type PlanePose } from '../../motion/spiral/pose.ts'
import type { Random } from '../../numerics/random.ts'
import { range } from '../../numerics/statistics.ts'
import { readBytes, type ByteSource } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted } from '../../scan/notes.ts'

interface Amplitude {
  rotationDeg: number
  shiftPx: number
}

const POSE_COLUMNS = ['rotation_deg', 'dx_px', 'dy_px']

function poseOf(rotationDeg: number, xPx: number, yPx: number): PlanePose {
  return { rotationRad: (rotationDeg * Math.PI) / 180, xPx, yPx, phaseRad: 0 }
}

/** Uniform and independent from shot to shot, as in Farahani (2004). */
export function randomPoses(
  shots: number,
  { rotationDeg, shiftPx }: Amplitude,
  random: Random,
): PlanePose[] {
  return range(shots).map((shot) =>
    shot === 0
      ? UNMOVED
      : poseOf(random.within(rotationDeg), random.within(shiftPx), random.within(shiftPx)),
  )
}

/** One sinusoid drives the turn and both shifts, as Leung and Plewes's motor does. */
export function periodicPoses(
  shots: number,
  { rotationDeg, shiftPx }: Amplitude,
  cyclesPerShot: number,
): PlanePose[] {
  return range(shots).map((shot) => {
    const share = Math.sin(2 * Math.PI * cyclesPerShot * shot)
    return poseOf(share * rotationDeg, share * shiftPx, share * shiftPx)
  })
}

/** From a table such as `--motion-out` writes, or from three columns with no header. */
export function posesInFile(source: ByteSource, shots: number): PlanePose[] {
  const { names, columns } = parseTable(source.name, decodeText(readBytes(source)))
  const isBare = names.length === 0 && columns.length === POSE_COLUMNS.length
  const chosen = isBare ? columns : POSE_COLUMNS.map((name) => columns[names.indexOf(name)] ?? [])
  const values = range(Math.min(shots, columns[0].length)).map((row) =>
    chosen.map((column) => column[row]),
  )
  if (!values.flat().every(Number.isFinite))
    throw new InputError(
      `${source.name} does not give a turn and two shifts in every row.`,
      `Give it the columns ${POSE_COLUMNS.join(', ')}, as --motion-out does.`,
    )
  if (values.length < shots)
    throw new InputError(
      `${source.name} holds ${counted(values.length, 'pose')}, and the scan has ${counted(shots, 'shot')}.`,
      'Give one row for each shot, or fewer --interleaves.',
    )
  const poses = values.map(([rotationDeg, xPx, yPx]) => poseOf(rotationDeg, xPx, yPx))
  return poses.map((pose) => relativeTo(poses[0], pose))
}
