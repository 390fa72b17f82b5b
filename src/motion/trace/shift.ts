import { InputError } from '../../scan/input-error.ts'
import { noMotion, type Motion } from '../../scan/motion.ts'
import { acquiredMatrix, expandMatrix, type Scan } from '../../scan/scan.ts'
import type { Alignment } from '../correction.ts'

type Axis = Alignment['axis']

/** A shift is a phase ramp along an encoded axis. Through a slice it changes what was measured. */
export function canShift(scan: Scan, axis: Axis): boolean {
  return acquiredMatrix(scan)[axis] > 1
}

export function checkCanShift(scan: Scan, axis: Axis): void {
  if (canShift(scan, axis)) return
  throw new InputError(
    `${scan.name} is a 2D scan, and motion through the slice cannot be undone.`,
    'Use --motion-axis x or y, or --motion mask with the offset and gain given as numbers.',
  )
}

export function hasFov(scan: Scan, axis: Axis): boolean {
  return (scan.fovMm?.[axis] ?? 0) > 0
}

/** The field of view along the axis. Where it is not known, an acquired pixel counts as 1 mm. */
export function fovOrPixels(scan: Scan, axis: Axis): number {
  return scan.fovMm?.[axis] || acquiredMatrix(scan)[axis]
}

export function shiftMotion(
  scan: Scan,
  displacementMm: Float64Array,
  axis: Axis,
  matrix?: number[],
): Motion {
  const motion = noMotion(scan.profiles.count)
  const pixelsPerMm = expandMatrix(matrix, acquiredMatrix(scan))[axis] / fovOrPixels(scan, axis)
  displacementMm.forEach((mm, p) => (motion.shiftsPx[3 * p + axis] = mm * pixelsPerMm))
  return motion
}
