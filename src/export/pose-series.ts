// The six figures of each profile's pose, in the units that plots and tables show.
import type { Correction, MotionColumns } from '../motion/correction.ts'
import type { Vec3 } from '../scan/scan.ts'

export interface PoseSeries {
  /** About x, y and z. */
  turnsDeg: Float64Array[]
  /** Along x, y and z, in `unit`. */
  shifts: Float64Array[]
  unit: 'mm' | 'px'
}

/** In mm where they can be. A spiral's registration is in pixels, as in the papers. */
export function shownPoses(correction: Correction, matrix: Vec3, fovMm?: Vec3): PoseSeries {
  const isInPixels = correction.navigatorRadius !== undefined && correction.method === 'rigid'
  return poseSeries(correction.motion, matrix, isInPixels ? undefined : fovMm)
}

/**
 * `matrix` is the output's. The shifts are in mm if `fovMm` covers each of its axes, and else in its
 * pixels. Across a single slice of unknown thickness, a pixel is 1 mm.
 */
export function poseSeries(motion: MotionColumns, matrix: Vec3, fovMm?: Vec3): PoseSeries {
  const { rotationsRad, tiltsRad, shiftsPx } = motion
  const isInMm = !!fovMm && matrix.every((pixels, axis) => fovMm[axis] > 0 || pixels === 1)
  const column = (values: Float64Array, width: number, at: number, factor: number): Float64Array =>
    rotationsRad.map((_, p) => values[width * p + at] * factor)
  const degrees = 180 / Math.PI
  return {
    turnsDeg: [
      column(tiltsRad, 2, 0, degrees),
      column(tiltsRad, 2, 1, degrees),
      column(rotationsRad, 1, 0, degrees),
    ],
    shifts: matrix.map((pixels, axis) =>
      column(shiftsPx, 3, axis, isInMm ? (fovMm[axis] || 1) / pixels : 1),
    ),
    unit: isInMm ? 'mm' : 'px',
  }
}
