// Plain float64 sums, as the reference for the fast transforms.
import { pointCount, type Points } from '../../src/numerics/points.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { product } from '../../src/numerics/statistics.ts'

export function randomComplex(count: number, seed: number): Float32Array {
  const random = createRandom(seed)
  return new Float32Array(2 * count).map(() => random.normal())
}

export function randomPoints(count: number, dimensions: 2 | 3, seed: number): Points {
  const random = createRandom(seed)
  const coordinates = new Float64Array(count * dimensions).map(() => random.within(0.5))
  return { dimensions, coordinates }
}

export function relativeError(values: ArrayLike<number>, truth: ArrayLike<number>): number {
  if (values.length !== truth.length) return Infinity
  let error = 0
  let size = 0
  for (let i = 0; i < truth.length; i++) {
    error += (values[i] - truth[i]) ** 2
    size += truth[i] ** 2
  }
  return Math.sqrt(error / size)
}

/** Calls `visit` with cos and sin of 2π k·x for every sample and pixel. */
function forEachTerm(
  k: Points,
  matrix: readonly number[],
  visit: (sample: number, pixel: number, cos: number, sin: number) => void,
): void {
  const [width, height, depth = 1] = matrix
  for (let sample = 0; sample < pointCount(k); sample++) {
    const [kx, ky, kz = 0] = k.coordinates.subarray(
      sample * k.dimensions,
      (sample + 1) * k.dimensions,
    )
    const stepCos = Math.cos(2 * Math.PI * kx)
    const stepSin = Math.sin(2 * Math.PI * kx)
    for (let row = 0; row < height * depth; row++) {
      const y = (row % height) - (height >> 1)
      const z = Math.floor(row / height) - (depth >> 1)
      const angle = 2 * Math.PI * (ky * y + kz * z - kx * (width >> 1))
      for (let x = 0, cos = Math.cos(angle), sin = Math.sin(angle); x < width; x++) {
        visit(sample, row * width + x, cos, sin)
        const next = cos * stepCos - sin * stepSin
        sin = cos * stepSin + sin * stepCos
        cos = next
      }
    }
  }
}

export function directForward(k: Points, matrix: readonly number[], image: ArrayLike<number>) {
  const samples = new Float64Array(2 * pointCount(k))
  forEachTerm(k, matrix, (n, pixel, cos, sin) => {
    samples[2 * n] += image[2 * pixel] * cos + image[2 * pixel + 1] * sin
    samples[2 * n + 1] += image[2 * pixel + 1] * cos - image[2 * pixel] * sin
  })
  return samples
}

export function directAdjoint(k: Points, matrix: readonly number[], samples: ArrayLike<number>) {
  const image = new Float64Array(2 * product(matrix))
  forEachTerm(k, matrix, (n, pixel, cos, sin) => {
    image[2 * pixel] += samples[2 * n] * cos - samples[2 * n + 1] * sin
    image[2 * pixel + 1] += samples[2 * n + 1] * cos + samples[2 * n] * sin
  })
  return image
}
