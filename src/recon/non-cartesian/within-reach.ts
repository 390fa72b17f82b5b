import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier, toImage, toKspace } from '../../numerics/fft/fourier.ts'
import type { Points } from '../../numerics/points.ts'
import type { Vec3 } from '../../scan/scan.ts'

/**
 * Returns what clears an image's k-space beyond the largest radius that the samples reach in kx and ky.
 * A warp or a prior couples those corners to the samples just enough for a solver to fill them with its errors.
 */
export function withinReach(
  { dimensions, coordinates }: Points,
  [width, height, depth]: Vec3,
): (image: ComplexArray) => ComplexArray {
  let reach = 0
  for (let i = 0; i < coordinates.length; i += dimensions)
    reach = Math.max(reach, coordinates[i] ** 2 + coordinates[i + 1] ** 2)
  const kept = new Float32Array(width * height * depth).map((_, i) => {
    const [x, y] = [(i % width) - (width >> 1), (Math.floor(i / width) % height) - (height >> 1)]
    return Number((x / width) ** 2 + (y / height) ** 2 <= reach)
  })
  const [there, back] = [toKspace, toImage].map(
    (way) => new Fourier([way(width), way(height), depth]),
  )
  return (image) => back.apply(applyWeights(there.apply(image), kept))
}
