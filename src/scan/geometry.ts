// Where a scan lies in the patient. Patient space is DICOM's: +x left, +y posterior, +z head.
import type { Geometry, Scan, Vec3 } from './scan.ts'

/** The position of voxel (i, j, k) is origin + i·steps[0] + j·steps[1] + k·steps[2]. */
export interface Placement {
  originMm: Vec3
  stepsMm: [Vec3, Vec3, Vec3]
}

type Located = Pick<Scan, 'fovMm' | 'geometry' | 'slices'>

export function dot3(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

export function scale3([x, y, z]: Vec3, factor: number): Vec3 {
  return [x * factor, y * factor, z * factor]
}

export function add3(a: Vec3, b: Vec3, factor = 1): Vec3 {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]]
}

export function cross3(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/** The geometry of one slice or slab on its own. */
export function geometryOfSlice(
  geometry: Geometry | undefined,
  slice: number,
): Geometry | undefined {
  const directions = geometry?.sliceDirections?.at(slice)
  return geometry && directions ? { directions, centresMm: [geometry.centresMm[slice]] } : geometry
}

/** From one slice's centre to the next, in a scan of several 2D slices that do not coincide. */
function sliceStepMm({ geometry, slices }: Located, matrix: Vec3): Vec3 | undefined {
  if (!geometry || geometry.sliceDirections || slices < 2 || matrix[2] !== slices) return undefined
  const { centresMm } = geometry
  const step = scale3(add3(centresMm[slices - 1], centresMm[0], -1), 1 / (slices - 1))
  return Math.hypot(...step) > 1e-3 ? step : undefined
}

/**
 * The distance between the voxels of an image whose matrix (all slices included) is `matrix`; 0 along
 * an axis where it is not known. Between slices it includes the gap; their thickness is `fovMm[2]`.
 */
export function voxelSpacingMm(scan: Located, matrix: Vec3): Vec3 {
  const [x, y, z] = scan.fovMm ?? [0, 0, 0]
  const step = sliceStepMm(scan, matrix)
  return [x / matrix[0], y / matrix[1], step ? Math.hypot(...step) : (z * scan.slices) / matrix[2]]
}

/** Undefined unless the file gives the orientation. An unknown spacing counts as 1 mm. */
export function placementOf(scan: Located, matrix: Vec3): Placement | undefined {
  if (!scan.geometry) return undefined
  const { directions, centresMm } = scan.geometry
  const spacing = voxelSpacingMm(scan, matrix)
  const step = (axis: number): Vec3 => scale3(directions[axis], spacing[axis] || 1)
  const stepsMm: Placement['stepsMm'] = [step(0), step(1), sliceStepMm(scan, matrix) ?? step(2)]
  const centre = [matrix[0], matrix[1], matrix[2] / scan.slices].map((size) => Math.floor(size / 2))
  const originMm = stepsMm.reduce((at, along, axis) => add3(at, along, -centre[axis]), centresMm[0])
  return { originMm, stepsMm }
}
