import { wrapped, type Pose } from '../../motion/rigid/pose.ts'
import { rootMeanSquare } from '../../numerics/statistics.ts'
import type { Motion } from '../../scan/motion.ts'

export interface PoseErrors {
  rotationDeg: number
  /** Of the distance between the two shifts. */
  shiftPx: number
}

/** Root mean squares over the shots. */
export function poseErrors({ rotationsRad, shiftsPx }: Motion, truth: readonly Pose[]): PoseErrors {
  const turns = truth.map((pose, shot) => wrapped(rotationsRad[shot] - pose.rotationRad))
  const shifts = truth.map(({ xPx, yPx }, shot) =>
    Math.hypot(shiftsPx[3 * shot] - xPx, shiftsPx[3 * shot + 1] - yPx),
  )
  return { rotationDeg: (rootMeanSquare(turns) * 180) / Math.PI, shiftPx: rootMeanSquare(shifts) }
}
