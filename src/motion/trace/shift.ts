import { InputError } from '../../scan/input-error.ts'
import { AT_REST, noMotion, type Motion, type Pose } from '../../scan/motion.ts'
import { ask } from '../../scan/remedy.ts'
import { acquiredMatrix, type Scan, type Vec3 } from '../../scan/scan.ts'
import type { Alignment } from '../estimate.ts'

type Axis = Alignment['axis']

/**
 * Whether a shift along the axis can be undone. Along an encoded axis it is a phase ramp, but
 * through a slice it changes what was measured.
 */
export function canShift(scan: Scan, axis: Axis): boolean {
  return acquiredMatrix(scan)[axis] > 1
}

/** Throws, with the way out, if the axis runs through a 2D slice. */
export function checkCanShift(scan: Scan, axis: Axis): void {
  if (canShift(scan, axis)) return
  throw new InputError(
    `${scan.name} is a 2D scan, and motion through the slice cannot be undone.`,
    'Use --motion-axis x or y, or --motion mask with the offset and gain given as numbers.',
    ask('motionAxis'),
  )
}

/**
 * Whether the scan states its field of view along the axis, without which mm cannot become pixels.
 */
export function hasFov(scan: Scan, axis: Axis): boolean {
  return (scan.fovMm?.[axis] ?? 0) > 0
}

/** The field of view along the axis. Where it is not known, an acquired pixel counts as 1 mm. */
export function fovOrPixels(scan: Scan, axis: Axis): number {
  return scan.fovMm?.[axis] || acquiredMatrix(scan)[axis]
}

/**
 * The motion in which each profile is shifted by its displacement along one axis. Neighbouring
 * profiles with the same displacement, such as the echoes of an excitation, share a state.
 */
export function shiftMotion(scan: Scan, displacementMm: Float64Array, axis: Axis): Motion {
  const { weights, stateOf } = noMotion(scan.profiles.count)
  const states: Pose[] = []
  displacementMm.forEach((mm, p) => {
    if (mm !== displacementMm[p - 1])
      states.push({ ...AT_REST, shiftMm: AT_REST.shiftMm.with(axis, mm) as Vec3 })
    stateOf[p] = states.length - 1
  })
  return { weights, stateOf, states }
}
