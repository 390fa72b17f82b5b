// The scanner pads and interpolates its pictures, so they seldom share a grid with a reconstruction.
import { clamp, product, range } from '../../numerics/statistics.ts'
import { add3, cross3, dot3, type Placement } from '../../scan/geometry.ts'
import type { Image } from '../../scan/image.ts'
import type { Vec3 } from '../../scan/scan.ts'

/**
 * A real image on another grid, by linear interpolation in patient space, and 0 outside its own voxels.
 * `covered` is the share of the new grid that it reaches.
 */
export function resampled(
  image: Image,
  from: Placement,
  onto: Placement,
  matrix: Vec3,
): { image: Image; covered: number } {
  const [a, b, c] = from.stepsMm
  const duals = [cross3(b, c), cross3(c, a), cross3(a, b)]
  const inVoxels = (mm: Vec3): number[] => duals.map((dual) => dot3(mm, dual) / dot3(a, duals[0]))
  const [start, alongX, alongY, alongZ] = [
    add3(onto.originMm, from.originMm, -1),
    ...onto.stepsMm,
  ].map(inVoxels)
  const [voxels, stored] = [product(matrix), product(image.matrix)]
  const volumes = range(image.values.length / stored).map((n) =>
    image.values.subarray(n * stored, (n + 1) * stored),
  )
  const values = new Float32Array(voxels * volumes.length)
  const at = [0, 0, 0]
  let inside = 0
  for (let i = 0; i < voxels; i++) {
    const x = i % matrix[0],
      y = Math.floor(i / matrix[0]) % matrix[1],
      z = Math.floor(i / (matrix[0] * matrix[1]))
    for (let axis = 0; axis < 3; axis++)
      at[axis] = start[axis] + x * alongX[axis] + y * alongY[axis] + z * alongZ[axis]
    if (!at.every((index, axis) => index >= -0.5 && index <= image.matrix[axis] - 0.5)) continue
    inside++
    volumes.forEach(
      (volume, n) => (values[n * voxels + i] = interpolate(volume, image.matrix, at, 2, 0)),
    )
  }
  return { image: { ...image, matrix, values }, covered: inside / voxels }
}

function interpolate(
  volume: Float32Array,
  sizes: Vec3,
  at: number[],
  axis: number,
  outer: number,
): number {
  if (axis < 0) return volume[outer]
  const position = clamp(at[axis], 0, sizes[axis] - 1)
  const below = Math.floor(position)
  const low = interpolate(volume, sizes, at, axis - 1, outer * sizes[axis] + below)
  if (position === below) return low
  return (
    low +
    (position - below) *
      (interpolate(volume, sizes, at, axis - 1, outer * sizes[axis] + below + 1) - low)
  )
}
