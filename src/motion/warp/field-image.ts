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
  const shape = matrix.with(2, matrix[2] / scan.slices) as Vec3
  // Gridding onto more pixels widens the field of view, and zero padding does not.
  const acquired = scan.kind === 'cartesian' ? acquiredMatrix(scan) : shape
  const pixelMm = voxelMm(scan).map((mm, axis) => (mm * acquired[axis]) / shape[axis]) as Vec3
  const values = new Float32Array(3 * product(matrix))
  fields.forEach((field, slice) =>
    displacementsOn(field, shape, pixelMm).forEach((part, axis) =>
      values.set(part, (axis * scan.slices + slice) * part.length),
    ),
  )
  return { matrix, echoes: 3, frames: 1, coils: 1, complex: false, values }
}
