// Known motion: a table of poses as the motion of one scan.
import { turnsOf } from '../../numerics/rotation.ts'
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { voxelMm, type Motion, type Pose } from '../../scan/motion.ts'
import { counted, note, rounded, warning, type Note } from '../../scan/notes.ts'
import { DEG_PER_RAD, rowCount, TURN_COLUMNS, type PoseTable } from '../../scan/pose-table.ts'
import { ask } from '../../scan/remedy.ts'
import { acquiredMatrix, type Scan, type Vec3 } from '../../scan/scan.ts'
import { shotsOf } from '../../scan/shots.ts'
import { interpret } from './conventions.ts'
import { checkProportions, shiftsMm } from './lengths.ts'
import { aboutPoint, after, inverse } from './movement.ts'
import type { PoseOptions } from '../options.ts'
import { rowsByShot } from './rows-by-shot.ts'
import { rowsByTime } from './rows-by-time.ts'

/**
 * Motion out of the plane earns no warning below this share of the slice's thickness. Chosen:
 * nearly the same tissue stays in the slice.
 */
const NEGLIGIBLE_SHARE = 0.1

/**
 * Turns a table of poses into each profile's pose and weight, matching rows to profiles by shot or
 * by time. With M a row's movement and M₀ that of the reference, the pose is M·M₀⁻¹, about the
 * centre of the profile's slice.
 */
export function motionOfTable(
  scan: Scan,
  table: PoseTable,
  options: PoseOptions = {},
): { motion: Motion; notes: Note[] } {
  const notes: Note[] = []
  const { shot, time_s: timesS, weight } = table.columns
  const isByTime =
    options.posesDt !== undefined || (timesS && (!shot || options.posesOffset !== undefined))
  if (!isByTime && options.posesOffset !== undefined)
    throw new InputError(
      `${table.name} has no clock for --poses-offset to move.`,
      'Give the time between its rows with --poses-dt S.',
      ask('posesDt'),
    )
  const rows = isByTime ? rowsByTime(scan, table, options, notes) : rowsByShot(scan, table, notes)
  const { isLiteral, movementOf, sliceCentresMm } = interpret(scan, table, options, notes)
  const numbersAt = sampler(table, shiftsMm(scan, table, options, notes))
  checkProportions(scan, table, notes)
  const reference = referenceProfile(scan, table, options, notes)
  const back =
    reference === undefined ? undefined : inverse(movementOf(...numbersAt(rows[reference])))
  const poseAt = (row: number, slice: number): Pose => {
    const [turnsRad, shiftMm] = numbersAt(row)
    if (isLiteral && !back) return { turnsRad, shiftMm, phaseRad: 0 }
    const done = movementOf(turnsRad, shiftMm)
    const moved = aboutPoint(back ? after(done, back) : done, sliceCentresMm.at(slice) ?? [0, 0, 0])
    return { turnsRad: tidy(turnsOf(moved.rotation)), shiftMm: tidy(moved.shiftMm), phaseRad: 0 }
  }

  const states: Pose[] = []
  const stateOfPose = new Map<string, number>()
  const stateOf = Uint32Array.from(rows, (row, p) => {
    const pose = poseAt(row, scan.profiles.slice[p])
    const key = [pose.turnsRad, pose.shiftMm].join()
    if (!stateOfPose.has(key)) stateOfPose.set(key, states.push(pose) - 1)
    return stateOfPose.get(key) ?? 0
  })
  const weights = Float32Array.from(rows, (row) => (weight ? between(weight, row) : 1))
  if (weights.every((value) => value === 0))
    throw new InputError(
      `${table.name} gives every profile a weight of 0.`,
      'Give 1 to the shots that are to be kept.',
    )
  return {
    motion: { weights, stateOf, states },
    notes: [...notes, ...outOfPlaneNotes(scan, table, states)],
  }
}

/** Takes off the rounding of M·M⁻¹, so that the reference is exactly at rest. */
function tidy(values: Vec3): Vec3 {
  return values.map((value) => (Math.abs(value) < 1e-10 ? 0 : value)) as Vec3
}

/** Angles, whose `period` is 360, go the shorter way round. */
function between(
  values: number[],
  row: number,
  low = Math.floor(row),
  high = Math.ceil(row),
  period = 0,
): number {
  if (low === high) return values[low]
  const step = values[high] - values[low]
  return (
    values[low] +
    ((row - low) / (high - low)) * (period ? step - period * Math.round(step / period) : step)
  )
}

/** The turns and shifts at a row, or between two. A row with a weight of 0 lends nothing to its neighbours. */
function sampler(
  table: PoseTable,
  shifts: (number[] | undefined)[],
): (row: number) => [turnsRad: Vec3, shiftMm: Vec3] {
  const { columns } = table
  const isTrusted = range(rowCount(table)).map((row) => columns.weight?.[row] !== 0)
  return (row) => {
    const around = [Math.floor(row), Math.ceil(row)]
    const [low, high] = around.map((end, i) => (isTrusted[end] ? end : around[1 - i]))
    const at = (values: number[] | undefined, period?: number): number =>
      values ? between(values, row, low, high, period) : 0
    return [
      TURN_COLUMNS.map((column) => at(columns[column], 360) / DEG_PER_RAD) as Vec3,
      shifts.map((values) => at(values)) as Vec3,
    ]
  }
}

/** The profile whose pose the image takes. Stillscan's own table needs none. */
function referenceProfile(
  scan: Scan,
  { name, format }: PoseTable,
  { referenceShot }: PoseOptions,
  notes: Note[],
): number | undefined {
  if (referenceShot === undefined && format === 'stillscan') return undefined
  const { count, ofProfile } = shotsOf(scan)
  const profile = referenceShot === undefined ? 0 : ofProfile.indexOf(referenceShot)
  if (profile < 0)
    throw new InputError(
      `${scan.name} has ${counted(count, 'shot')}, numbered from 0, and so no shot ${referenceShot}.`,
      'Check --reference-shot.',
      ask('referenceShot'),
    )
  const where =
    referenceShot === undefined
      ? 'the first profile. --reference-shot overrides this'
      : `shot ${referenceShot}`
  notes.push(
    note('poses-reference', `The poses of ${name} are made relative to ${where}.`, {
      values: { shot: ofProfile[profile] },
    }),
  )
  return profile
}

function outOfPlaneNotes(scan: Scan, { name }: PoseTable, states: Pose[]): Note[] {
  const matrix = acquiredMatrix(scan)
  if (matrix[2] > 1) return []
  const largest = (size: (pose: Pose) => number): number =>
    states.reduce((most, pose) => Math.max(most, size(pose)), 0)
  const tiltRad = largest(({ turnsRad: [x, y] }) => Math.hypot(x, y))
  const shiftMm = largest(({ shiftMm: [, , z] }) => Math.abs(z))
  const [pixelMm] = voxelMm(scan)
  const thicknessMm = scan.fovMm?.[2] || pixelMm
  // A tilt lifts the object most at its rim, about a third of the field of view from the centre.
  if (shiftMm + (tiltRad * pixelMm * matrix[0]) / 3 < NEGLIGIBLE_SHARE * thicknessMm) return []
  const tiltDeg = tiltRad * DEG_PER_RAD
  const text = `${scan.name} is 2D, so the motion out of its plane cannot be undone. In ${name} it reaches ${rounded(tiltDeg, 2)}° and ${rounded(shiftMm, 2)} ${scan.fovMm ? 'mm' : 'pixels'}.`
  return [warning('poses-out-of-plane', text, { values: { tiltDeg, shiftMm } })]
}
