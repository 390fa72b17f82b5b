import fc from 'fast-check'
import { expect, it } from 'vitest'
import { boxSmooth } from '../../src/numerics/smoothing.ts'
import { mean, quantile, range } from '../../src/numerics/statistics.ts'
import { randomComplex, relativeError } from './direct-sums.ts'

it('gives the quantiles of the sorted values, with ties and with NaN last', () => {
  const lists = [
    fc.integer({ min: -3, max: 3 }),
    fc.integer(),
    fc.constantFrom(NaN, 1, 2, 3, 4),
  ].map((value) => fc.array(value, { minLength: 1, maxLength: 300, size: 'max' }))
  fc.assert(
    fc.property(fc.oneof(...lists), fc.integer({ min: 0, max: 20 }), (values, twentieths) => {
      const sorted = Float64Array.from(values).sort()
      const at = (twentieths / 20) * (values.length - 1)
      const [low, high] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]]
      expect(quantile(values, twentieths / 20)).toBe(low + (at % 1) * (high - low))
    }),
    { seed: 1, numRuns: 200 },
  )
})

it.each([0, 1, 3, 9])('takes the mean of a box of radius %d, cut off at the edges', (radius) => {
  const values = randomComplex(12 * 7, 1)
  const [x, y] = [(i: number) => (i >> 1) % 12, (i: number) => Math.floor(i / 24)]
  const isNear = (i: number, j: number) =>
    i % 2 === j % 2 && Math.abs(x(i) - x(j)) <= radius && Math.abs(y(i) - y(j)) <= radius
  const means = range(values.length).map((i) => mean(values.filter((_, j) => isNear(i, j))))
  expect(relativeError(boxSmooth(values, [12, 7], radius), means)).toBeLessThan(1e-6)
})
