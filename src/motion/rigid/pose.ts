import { noMotion, type Motion } from '../../scan/motion.ts'

/** The object turned about x = 0, from +x towards +y, then shifted, and its signal gained a phase. */
export interface Pose {
  rotationRad: number
  xPx: number
  yPx: number
  phaseRad: number
}

export const AT_REST: Pose = { rotationRad: 0, xPx: 0, yPx: 0, phaseRad: 0 }

/** The same angle, within ±π. */
export function wrapped(angleRad: number): number {
  return angleRad - 2 * Math.PI * Math.round(angleRad / (2 * Math.PI))
}

/** What takes the object from where it lay at `reference` to where it lay at `pose`. */
export function relativeTo(reference: Pose, pose: Pose): Pose {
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

export function setPose(motion: Motion, profile: number, pose: Pose): void {
  motion.rotationsRad[profile] = pose.rotationRad
  motion.shiftsPx.set([pose.xPx, pose.yPx], 3 * profile)
  motion.phasesRad[profile] = pose.phaseRad
}

export function motionOfPoses(poses: readonly Pose[]): Motion {
  const motion = noMotion(poses.length)
  poses.forEach((pose, profile) => setPose(motion, profile, pose))
  return motion
}
