import type { MotionColumns } from '../../motion/correction.ts'
import { wrapped, type PlanePose } from '../../motion/spiral/pose.ts'
import { rootMeanSquare } from '../../numerics/statistics.ts'

export interface PoseErrors {
  rotationDeg: number
  /** Of the distance between the two shifts. */
  shiftPx: number
}

/** Root mean squares over the shots. */
export function poseErrors(
  { rotationsRad, shiftsPx }: MotionColumns,
  truth: readonly PlanePose[],
): PoseErrors {
  const turns = truth.map((pose, shot) => wrapped(rotationsRad[shot] - pose.rotationRad))
  const shifts = truth.map(({ xPx, yPx }, shot) =>
    Math.hypot(shiftsPx[3 * shot] - xPx, shiftsPx[3 * shot + 1] - yPx),
  )
  return { rotationDeg: (rootMeanSquare(turns) * 180) / Math.PI, shiftPx: rootMeanSquare(shifts) }
}
