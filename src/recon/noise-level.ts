import type { ComplexArray } from '../numerics/complex.ts'
import { createRandom } from '../numerics/random.ts'
import type { LinearMap } from '../numerics/solvers/conjugate-gradient.ts'
import { product, quantile, rootMeanSquare } from '../numerics/statistics.ts'

/** About this many differences are sampled at most. Chosen: their quartile is then good to 1%. */
const MOST_BLOCKS = 20000

/**
 * The standard deviation of each part of an image's complex noise, from the quietest quarter of its
 * 2×2 checkerboard differences, which smooth tissue and straight edges do not reach. A difference
 * is (a − b − c + d)/2, the finest Haar wavelet, as in Donoho and Johnstone (1994). For noise its
 * size has a Rayleigh distribution, so σ = lower quartile / √(−2·ln 0.75).
 */
export function noiseLevel(image: ComplexArray, width: number): number {
  const row = 2 * width
  const last = image.length - row - 3
  const step = 2 * (1 + 2 * Math.floor(last / (4 * MOST_BLOCKS)))
  const sizes = new Float64Array(Math.max(0, Math.ceil(last / step)))
  for (let n = 0, i = 0; n < sizes.length; n++, i += step) {
    const re = image[i] - image[i + 2] - image[i + row] + image[i + row + 2]
    const im = image[i + 1] - image[i + 3] - image[i + row + 1] + image[i + row + 3]
    sizes[n] = Math.sqrt(re * re + im * im) / 2
  }
  // The lower quartile of a Rayleigh distribution.
  return sizes.length > 0 ? quantile(sizes, 0.25) / Math.sqrt(-2 * Math.log(0.75)) : 0
}

export interface Noise {
  /** Of each part of a complex pixel. */
  deviation: number
  /** Of the image's power. */
  share: number
  /** The share of k-space that the noise fills. */
  bandShare: number
}

/**
 * Measures the noise in images of one sampling. `noiseLevel` listens to the corners of k-space,
 * which a spiral never reaches, so it is calibrated on white noise that went through `normal`.
 */
export function noiseGauge(
  normal: LinearMap,
  shape: readonly number[],
): (image: ComplexArray) => Noise {
  const random = createRandom(2)
  const known = normal(new Float32Array(2 * product(shape)).map(() => random.normal()))
  const gain = rootMeanSquare(known)
  const correction = gain / noiseLevel(known, shape[0])
  return (image) => {
    const size = rootMeanSquare(image)
    const deviation = Math.min(size, correction * noiseLevel(image, shape[0]) || 0)
    return {
      deviation,
      share: (deviation / size) ** 2 || 0,
      bandShare: Math.min(1, gain ** 2) || 1,
    }
  }
}
