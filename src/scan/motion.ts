import { acquiredMatrix, type Scan, type Vec3 } from './scan.ts'

/**
 * What the object did: it turned about the image's x, then y, then z axis (right-handed, through
 * pixel ⌊N/2⌋), and then shifted. Where the field of view is not known, an acquired pixel is 1 mm.
 */
export interface Pose {
  turnsRad: Vec3
  shiftMm: Vec3
  /** A constant phase that the signal gained. */
  phaseRad: number
  /** How much of the motion's field warped it, before it turned. 0 is rest, and ±1 the deepest breath. */
  breath?: number
}

/**
 * A smooth displacement u(r): at a breath b, the point r holds what rests at r − b·u(r). It is a cubic
 * B-spline, whose knots lie evenly around pixel ⌊N/2⌋. `displacementsOn` in model/field.ts evaluates it.
 */
export interface Field {
  /** The number of knots along x, y and z. */
  shape: Vec3
  spacingMm: Vec3
  /** As [the displacement's axis, z, y, x]. */
  knotsMm: number[]
}

/** A weight and a state for each profile. Profiles that were taken in one state share it. */
export interface Motion {
  /** From 0, for a profile that is dropped, to 1. */
  weights: Float32Array
  /** An index into `states`. */
  stateOf: Uint32Array
  states: Pose[]
  /** One for each slice or slab, where the states breathe. */
  fields?: Field[]
}

export const AT_REST: Pose = { turnsRad: [0, 0, 0], shiftMm: [0, 0, 0], phaseRad: 0 }

export function noMotion(profiles: number): Motion {
  return {
    weights: new Float32Array(profiles).fill(1),
    stateOf: new Uint32Array(profiles),
    states: [AT_REST],
  }
}

export function poseOf({ states, stateOf }: Motion, profile: number): Pose {
  return states[stateOf[profile]]
}

export function isTurned({ turnsRad }: Pose): boolean {
  return turnsRad.some((turn) => turn !== 0)
}

export function isAtRest(pose: Pose): boolean {
  return (
    !isTurned(pose) &&
    !pose.breath &&
    pose.phaseRad === 0 &&
    pose.shiftMm.every((shift) => shift === 0)
  )
}

export function changesNothing({ weights, states }: Motion): boolean {
  return weights.every((weight) => weight === 1) && states.every(isAtRest)
}

/** The size of an acquired voxel; 1 along an axis whose field of view is not known. */
export function voxelMm(scan: Scan): Vec3 {
  return acquiredMatrix(scan).map((pixels, axis) => (scan.fovMm?.[axis] || pixels) / pixels) as Vec3
}

/** The part of a pose that the scan encodes: of a slice, what stays within its plane. */
export function encodedPart(scan: Scan, pose: Pose): Pose {
  const { turnsRad, shiftMm } = pose
  if (acquiredMatrix(scan)[2] > 1 || !(turnsRad[0] || turnsRad[1] || shiftMm[2])) return pose
  return { ...pose, turnsRad: [0, 0, turnsRad[2]], shiftMm: [shiftMm[0], shiftMm[1], 0] }
}

/** True if reconstructing the scan has a turn to undo. */
export function hasTurns(scan: Scan, { states }: Motion): boolean {
  return states.some((pose) => isTurned(encodedPart(scan, pose)))
}
