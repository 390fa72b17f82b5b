import type { Pose } from '../../scan/motion.ts'
import type { Vec3 } from '../../scan/scan.ts'

/** The object turned about x = 0, from +x towards +y, then shifted, and its signal gained a phase. */
export interface PlanePose {
  rotationRad: number
  xPx: number
  yPx: number
  phaseRad: number
}

/** The pose of an object that lies where it was: no turn, shift or phase. */
export const UNMOVED: PlanePose = { rotationRad: 0, xPx: 0, yPx: 0, phaseRad: 0 }

/** The same angle within ±π: θ − 2π·round(θ/2π). */
export function wrapped(angleRad: number): number {
  return angleRad - 2 * Math.PI * Math.round(angleRad / (2 * Math.PI))
}

/**
 * What takes the object from where it lay at `reference` to where it lay at `pose`. The turn is θ =
 * θ(pose) − θ(reference), and the shift is d(pose) − R(θ)·d(reference).
 */
export function relativeTo(reference: PlanePose, pose: PlanePose): PlanePose {
  const rotationRad = wrapped(pose.rotationRad - reference.rotationRad)
  const cos = Math.cos(rotationRad),
    sin = Math.sin(rotationRad)
  return {
    rotationRad,
    xPx: pose.xPx - (cos * reference.xPx - sin * reference.yPx),
    yPx: pose.yPx - (sin * reference.xPx + cos * reference.yPx),
    phaseRad: wrapped(pose.phaseRad - reference.phaseRad),
  }
}

/** The same pose in three dimensions and in mm: a turn about z, and a shift within the plane. */
export function asPose({ rotationRad, xPx, yPx, phaseRad }: PlanePose, voxelMm: Vec3): Pose {
  return {
    turnsRad: [0, 0, rotationRad],
    shiftMm: [xPx * voxelMm[0], yPx * voxelMm[1], 0],
    phaseRad,
  }
}
