// Where the slices lie. A twix file's patient frame is DICOM's.
import { dot3 } from '../../scan/geometry.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { SlicePose } from '../core/header.ts'
import type { Pose } from './blocks.ts'

/** Directions within 2.5° of each other count as one. */
const PARALLEL = 0.999

/** The scanner's read, phase and slice directions: columns 2, 1 and 3 of the quaternion's matrix. */
export function gradientAxes({ quaternion: [w, x, y, z] }: Pose): [Vec3, Vec3, Vec3] {
  return [
    [2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)],
    [1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)],
    [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)],
  ]
}

/**
 * Slices are counted as they were taken. This numbers them along their normal instead, and the groups
 * of a localiser one after another.
 */
export function inSpatialOrder(poses: ReadonlyMap<number, SlicePose>): {
  numbers: Map<number, number>
  poses: Map<number, SlicePose>
} {
  const counted = [...poses].sort(([a], [b]) => a - b)
  const normals: Vec3[] = []
  const places = counted.map(([counter, pose]) => {
    const normal = pose.directions[2]
    const known = normals.findIndex((other) => dot3(other, normal) > PARALLEL)
    const group = known < 0 ? normals.push(normal) - 1 : known
    return { counter, pose, group, heightMm: dot3(pose.centreMm, normals[group]) }
  })
  places.sort((a, b) => a.group - b.group || a.heightMm - b.heightMm)
  return {
    numbers: new Map(places.map(({ counter }, number) => [counter, number])),
    poses: new Map(places.map(({ pose }, number) => [number, pose])),
  }
}
