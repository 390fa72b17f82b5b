import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier, toImage, toKspace } from '../../numerics/fft/fourier.ts'
import { largestRadius } from '../../numerics/points.ts'
import { product } from '../../numerics/statistics.ts'
import type { NonCartesianScan, Vec3 } from '../../scan/scan.ts'

/**
 * Returns what cuts an image's k-space to the disc, ball or cylinder that the trajectory reaches, as
 * gridding does. What a solver puts beyond it is a guess, and doubles the error of a gated frame.
 */
export function withinReach(
  { trajectory }: NonCartesianScan,
  shape: Vec3,
): (image: ComplexArray) => ComplexArray {
  const { coordinates, dimensions } = trajectory
  let inPlane = 0
  for (let i = 0; i < coordinates.length; i += dimensions)
    inPlane = Math.max(inPlane, coordinates[i] ** 2 + coordinates[i + 1] ** 2)
  const inSpace = largestRadius(trajectory) ** 2
  const [xs, ys, zs] = shape.map((size) =>
    Array.from({ length: size }, (_, n) => ((n - (size >> 1)) / size) ** 2),
  )
  const inside = new Float32Array(product(shape))
  let at = 0
  for (const z of zs)
    for (const y of ys)
      for (const x of xs) inside[at++] = Number(x + y <= inPlane && x + y + z <= inSpace)
  const sizes = shape.slice(0, dimensions)
  const [there, back] = [toKspace, toImage].map(
    (step) => new Fourier(sizes.map((size) => step(size))),
  )
  return (image) => back.apply(applyWeights(there.apply(image), inside))
}
