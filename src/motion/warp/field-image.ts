import { displacementsOn } from '../../model/field.ts'
import { product } from '../../numerics/statistics.ts'
import type { Image } from '../../scan/image.ts'
import { voxelMm, type Field } from '../../scan/motion.ts'
import { acquiredMatrix, type Scan, type Vec3 } from '../../scan/scan.ts'

/**
 * The displacement at the deepest breath, in mm, on the grid of an image of the scan. Its three echoes
 * are the parts along the image's x, y and z.
 */
export function fieldImage(scan: Scan, fields: readonly Field[], matrix: Vec3): Image {
  return fieldsOn(fields, matrix, outputVoxelMm(scan, matrix))
}

/** Gridding onto more pixels widens the field of view, and zero padding does not. */
export function outputVoxelMm(scan: Scan, matrix: Vec3): Vec3 {
  const shape = matrix.with(2, matrix[2] / scan.slices)
  const acquired = scan.kind === 'cartesian' ? acquiredMatrix(scan) : shape
  return voxelMm(scan).map((mm, axis) => (mm * acquired[axis]) / shape[axis]) as Vec3
}

/** As `fieldImage`, where the size of the image's voxels is known. */
export function fieldsOn(fields: readonly Field[], matrix: Vec3, pixelMm: Vec3): Image {
  const shape = matrix.with(2, matrix[2] / fields.length) as Vec3
  const values = new Float32Array(3 * product(matrix))
  fields.forEach((field, slice) =>
    displacementsOn(field, shape, pixelMm).forEach((part, axis) =>
      values.set(part, (axis * fields.length + slice) * part.length),
    ),
  )
  return { matrix, echoes: 3, frames: 1, coils: 1, complex: false, values }
}
