import { expect, it } from 'vitest'
import { createRandom } from '../../src/numerics/random.ts'
import { designKernel } from '../../src/numerics/nufft/design.ts'
import { suitsToeplitz, toeplitzNormal } from '../../src/numerics/nufft/toeplitz.ts'
import { product } from '../../src/numerics/statistics.ts'
import {
  directAdjoint,
  directForward,
  randomComplex,
  randomPoints,
  relativeError,
} from './direct-sums.ts'

const k = randomPoints(700, 2, 1)
const random = createRandom(2)
const weights = new Float32Array(700).map(() => 1 + random.within(1))
const usual = { kernel: designKernel({ oversampling: 1.25 }, 2) }

it.each([[[24, 24]], [[23, 14]], [[5, 41]], [[13, 2]], [[3, 1]]])(
  'is the direct sums there and back, within the tolerance, on %j',
  (matrix) => {
    const normal = toeplitzNormal(k, weights, matrix, usual)
    for (const seed of [3, 4]) {
      const image = randomComplex(product(matrix), seed)
      const samples = directForward(k, matrix, image).map((value, i) => value * weights[i >> 1])
      expect(relativeError(normal(image), directAdjoint(k, matrix, samples))).toBeLessThan(1e-4)
    }
  },
)

it('is not used where the kernel is meant to show, or where it would be slower', () => {
  expect(suitsToeplitz(k, [24, 24], usual)).toBe(true)
  expect(suitsToeplitz(k, [24, 24], { ...usual, deapodize: false })).toBe(false)
  expect(suitsToeplitz(k, [24, 24], { ...usual, fullFov: true })).toBe(false)
  expect(suitsToeplitz(k, [24, 24], { kernel: designKernel({ shape: 'triangle' }, 2) })).toBe(false)
  expect(suitsToeplitz(k, [64, 64], usual)).toBe(false)
  expect(suitsToeplitz(randomPoints(700, 3, 1), [4, 4, 4], usual)).toBe(false)
})
