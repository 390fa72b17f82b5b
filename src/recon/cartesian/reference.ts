// Lines beyond an image's own from which parallel imaging may learn the coils.
import { clamp } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import type { Group } from '../../scan/groups.ts'
import { noMotion } from '../../scan/motion.ts'
import { calibrationScan, type CartesianScan, type EncodedAxis } from '../../scan/scan.ts'
import { skippedProfiles } from '../../scan/shots.ts'
import type { PlanePattern } from '../parallel/calibration.ts'
import { GRAPPA_REGION } from '../parallel/grappa.ts'
import type { OpenEquations } from '../rows.ts'
import { lineEquations } from './equations.ts'
import { gridShape, gridWeights } from './grid.ts'
import { planLines, type LinePlan } from './lines.ts'
import { hasCalibration, planePattern } from './planes.ts'

/**
 * The frames merged for calibration. Chosen as twice an acceleration of 8, so that all lines occur.
 */
const MERGED_FRAMES = 16

export interface Reference {
  source: 'separate' | 'frames'
  /** On the image's grid. */
  scan: CartesianScan
  plan: LinePlan
}

/** Which points some profiles measure, in the plane that parallel imaging works on. */
export function patternOf(scan: CartesianScan, profiles: Uint32Array, files: Files): PlanePattern {
  const plan = planLines(scan, profiles, noMotion(scan.profiles.count))
  // A volume's pattern lies in ky–kz, so one column of it is enough.
  const [x, y, z] = scan.axes
  const thin: CartesianScan =
    z.period > 1 && !scan.zerosAreGaps ? { ...scan, axes: [{ ...x, pixels: 1 }, y, z] } : scan
  return planePattern(gridWeights(thin, files, plan), gridShape(thin))
}

/**
 * Finds the lines on which parallel imaging calibrates, where they are not the image's own. A
 * separate scan if there is one. Otherwise, for an image without a full centre, the nearest frames
 * merged (Breuer et al., 2005). Undefined unless the lines have a full centre.
 */
export function referenceFor(
  image: CartesianScan,
  group: Group,
  files: Files,
): Reference | undefined {
  const { calibration, frames } = image
  if (!calibration && (frames === 1 || hasCalibration(patternOf(image, group.profiles, files))))
    return undefined
  const scan = calibrationScan(image) ?? image
  const earliest = clamp(group.frame - MERGED_FRAMES / 2, 0, Math.max(0, frames - MERGED_FRAMES))
  const isMerged = (number: number): boolean =>
    number >= earliest && number < earliest + MERGED_FRAMES
  const { count, slice, echo, frame, ky, kz } = scan.profiles
  const skipped = skippedProfiles(scan)
  const isCentral = (k: number, axis: 1 | 2): boolean =>
    Math.abs(k + 0.5) < Math.min(GRAPPA_REGION[1], scan.axes[axis].period + 1) / 2
  const profiles = Uint32Array.from({ length: count }, (_, p) => p).filter(
    (p) =>
      slice[p] === group.slice &&
      (calibration
        ? echo[p] === 0 && frame[p] === 0
        : echo[p] === group.echo && isMerged(frame[p])) &&
      isCentral(ky[p], 1) &&
      isCentral(kz[p], 2) &&
      !skipped[p],
  )
  if (!hasCalibration(patternOf(scan, profiles, files))) return undefined
  const plan = planLines(scan, profiles, noMotion(count))
  return { source: calibration ? 'separate' : 'frames', scan, plan }
}

/**
 * The equations of the reference lines, taken as still. The coil maps of an image without a full
 * centre of its own are fitted to them. Undefined if the image has such a centre, or has no
 * reference.
 */
export function referenceEquations(
  scan: CartesianScan,
  group: Group,
  files: Files,
): OpenEquations | undefined {
  if (!scan.calibration && scan.frames === 1) return undefined
  if (hasCalibration(patternOf(scan, group.profiles, files))) return undefined
  const reference = referenceFor(scan, group, files)
  if (!reference) return undefined
  const still = noMotion(reference.scan.profiles.count)
  return lineEquations(reference.scan, reference.plan.profiles, still, files)
}

/** The reference's scan on a grid that just holds its lines. */
export function onSmallGrid({ scan }: Reference): CartesianScan {
  const [x, y, z] = scan.axes
  const small = (axis: EncodedAxis): EncodedAxis => ({
    ...axis,
    period: Math.min(axis.period, GRAPPA_REGION[1]),
  })
  return { ...scan, axes: [x, small(y), small(z)] }
}
