import { TYPICAL_RADIUS } from '../../model/bins.ts'
import { voxelMm, type Pose } from '../../scan/motion.ts'
import { acquiredMatrix, type Scan, type Vec3 } from '../../scan/scan.ts'

/** A pose as three numbers in a slice, or six in a volume. Each is a displacement in mm. */
export interface PoseAxes {
  count: number
  /** A turn counts by how far it carries a point at this radius. */
  radiusMm: number
  poseOf(place: readonly number[]): Pose
  placeOf(pose: Pose): number[]
}

/**
 * Writes poses as numbers of one unit, so that one step size suits them all: a turn θ counts as the
 * arc r·θ at a typical radius r. `field` is the field of view, in voxels of these sizes.
 */
export function poseAxesOf(field: Vec3, sizesMm: Vec3): PoseAxes {
  const radiusMm =
    TYPICAL_RADIUS * Math.max(...field.map((size, axis) => (size > 1 ? size * sizesMm[axis] : 0)))
  const count = field[2] > 1 ? 6 : 3
  return {
    count,
    radiusMm,
    poseOf: ([x, y, turn, z = 0, nod = 0, roll = 0]) => ({
      turnsRad: [nod / radiusMm, roll / radiusMm, turn / radiusMm],
      shiftMm: [x, y, z],
      phaseRad: 0,
    }),
    placeOf: ({ turnsRad: [nod, roll, turn], shiftMm: [x, y, z] }) =>
      [x, y, turn * radiusMm, z, nod * radiusMm, roll * radiusMm].slice(0, count),
  }
}

/**
 * How far a pose carries a typical point of the object, in the smallest acquired pixels. That is
 * √((r·|θ|)² + |d|²) for the turn θ, the shift d and the typical radius r.
 */
export function distancePx(scan: Scan, { turnsRad, shiftMm }: Pose): number {
  const [field, sizesMm] = [acquiredMatrix(scan), voxelMm(scan)]
  const { radiusMm } = poseAxesOf(field, sizesMm)
  const pixelMm = Math.min(...sizesMm.filter((_, axis) => field[axis] > 1))
  return Math.hypot(radiusMm * Math.hypot(...turnsRad), ...shiftMm) / pixelMm
}
