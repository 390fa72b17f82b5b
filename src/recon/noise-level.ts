import type { ComplexArray } from '../numerics/complex.ts'
import { quantile } from '../numerics/statistics.ts'

const MOST_BLOCKS = 20000

/**
 * The standard deviation of each part of an image's complex noise, from the quietest quarter of
 * its 2×2 checkerboard differences, which smooth tissue and straight edges do not reach.
 */
export function noiseLevel(image: ComplexArray, width: number): number {
  const row = 2 * width
  const last = image.length - row - 3
  const step = 2 * (1 + 2 * Math.floor(last / (4 * MOST_BLOCKS)))
  const sizes: number[] = []
  for (let i = 0; i < last; i += step) {
    const re = image[i] - image[i + 2] - image[i + row] + image[i + row + 2]
    const im = image[i + 1] - image[i + 3] - image[i + row + 1] + image[i + row + 3]
    sizes.push(Math.sqrt(re * re + im * im) / 2)
  }
  // The lower quartile of a Rayleigh distribution.
  return sizes.length > 0 ? quantile(sizes, 0.25) / Math.sqrt(-2 * Math.log(0.75)) : 0
}
