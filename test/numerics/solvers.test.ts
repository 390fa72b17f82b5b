import { expect, it } from 'vitest'
import { applyWeights } from '../../src/numerics/complex.ts'
import { conjugateGradient, takeSteps } from '../../src/numerics/solvers/conjugate-gradient.ts'
import { denoiser } from '../../src/numerics/solvers/denoiser.ts'
import { product, range } from '../../src/numerics/statistics.ts'
import { randomComplex, relativeError } from './direct-sums.ts'

it('solves a system with four eigenvalues in four steps of conjugate gradients', () => {
  const eigenvalues = range(40).map((i) => 1 + (i % 4))
  const x = randomComplex(40, 1)
  const normal = (values: Float32Array) => applyWeights(values.slice(), eigenvalues)
  const solved = takeSteps(conjugateGradient(normal, normal(x)), 4, () => undefined)
  expect(relativeError(solved!, x)).toBeLessThan(1e-5)
})

// Total variation moves each side of a straight edge towards the other, by weight / its length.
it.each([[[7, 5]], [[6, 9]], [[5, 7, 3]], [[4, 1, 6]], [[9]]])(
  'denoises an edge in %j to the exact minimum',
  (shape) => {
    shape.forEach((size, axis) => {
      if (size === 1) return
      const isLow = (pixel: number) => Math.floor(pixel / product(shape.slice(0, axis))) % size < 2
      const edge = (low: number, high: number) =>
        new Float32Array(2 * product(shape)).map(
          (_, i) => (isLow(i >> 1) ? low : high) * (i % 2 ? 0.8 : -0.6),
        )
      const denoise = denoiser(shape)
      const result = range(200).map(() => denoise(edge(1, 3), 0.5))[199]
      expect(relativeError(result, edge(1 + 0.5 / 2, 3 - 0.5 / (size - 2)))).toBeLessThan(1e-5)
    })
  },
)
