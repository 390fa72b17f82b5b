// Keeps what was drawn on an image in the object's frame, when the matrix changes.
import * as z from 'zod'
import { acquiredMatrix, type Scan, type Vec3 } from '../scan/scan.ts'

const sizes = z.tuple([z.number().positive(), z.number().positive(), z.number().positive()])

/** `pixel` is a pixel's size over the resolution of the scan, which no recipe changes. */
export const gridSchema = z.strictObject({ matrix: sizes, pixel: sizes })
export type Grid = z.output<typeof gridSchema>

/** A pixel is 2·max|k| of the finest detail that was sampled, with k in cycles per pixel. */
export function gridOf(scan: Scan, matrix: Vec3): Grid {
  const pixel: Vec3 = [1, 1, 1]
  if (scan.kind === 'cartesian')
    acquiredMatrix(scan).forEach((size, axis) => {
      pixel[axis] = (size * (axis === 2 ? scan.slices : 1)) / matrix[axis]
    })
  else {
    const { dimensions, coordinates } = scan.trajectory
    for (let axis = 0; axis < dimensions; axis++) {
      let reach = 0
      for (let i = axis; i < coordinates.length; i += dimensions)
        reach = Math.max(reach, Math.abs(coordinates[i]))
      pixel[axis] = 2 * reach || 1
    }
  }
  return { matrix, pixel }
}

/** x′ = (x − c)·pixel / pixel′ + c′, where c = ⌊N/2⌋ + ½ is the middle of the pixel at the origin. */
export function placeOn(to: Grid, from: Grid, axis: number, place: number): number {
  const [before, after] = [from, to].map(({ matrix }) => Math.floor(matrix[axis] / 2) + 0.5)
  return ((place - before) * from.pixel[axis]) / to.pixel[axis] + after
}

/** The index of the voxel that holds the middle of this one. */
export function indexOn(to: Grid, from: Grid, axis: number, index: number): number {
  const found = Math.floor(placeOn(to, from, axis, index + 0.5))
  return Math.max(0, Math.min(to.matrix[axis] - 1, found))
}

export function isSameGrid(first: Grid, second: Grid): boolean {
  return [...first.matrix, ...first.pixel].join() === [...second.matrix, ...second.pixel].join()
}
