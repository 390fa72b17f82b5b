import { describe, expect, it } from 'vitest'
import { dot } from '../../src/numerics/complex.ts'
import { designKernel, type KernelChoice } from '../../src/numerics/nufft/design.ts'
import { Nufft } from '../../src/numerics/nufft/nufft.ts'
import { product } from '../../src/numerics/statistics.ts'
import {
  directAdjoint,
  directForward,
  randomComplex,
  randomPoints,
  relativeError,
} from './direct-sums.ts'

const COUNT = 500
const MATRICES = [[[32, 32]], [[37, 22]], [[5, 61]], [[12, 12, 12]], [[15, 8, 11]], [[17, 19, 2]]]
const PROMISED: KernelChoice[] = [
  ...[1e-2, 1e-3, 1e-4, 1e-5].map((tolerance) => ({ oversampling: 2, tolerance })),
  ...[1.25, 1.375, 1.5].map((oversampling) => ({ oversampling, tolerance: 1e-3 })),
  { oversampling: 1.25, tolerance: 1e-3, table: 'nearest' },
  { oversampling: 2, tolerance: 1e-4, table: 'nearest' },
]

describe.each(MATRICES)('on a matrix of %j', (matrix) => {
  const k = randomPoints(COUNT, matrix.length as 2 | 3, 1)
  k.coordinates.fill(0.5, 0, 3).fill(-0.5, 3, 6).fill(0, 6, 12).fill(0.50000001, 12, 18)
  const image = randomComplex(product(matrix), 2)
  const samples = randomComplex(COUNT, 3)
  const forward = directForward(k, matrix, image)
  const adjoint = directAdjoint(k, matrix, samples)
  const plan = (choice: KernelChoice, options = {}) =>
    new Nufft(k, matrix, { kernel: designKernel(choice, k.dimensions), ...options })

  it.each(PROMISED)('keeps to %j', (choice) => {
    const nufft = plan(choice)
    expect(relativeError(nufft.forward(image), forward)).toBeLessThan(choice.tolerance!)
    expect(relativeError(nufft.adjoint(samples), adjoint)).toBeLessThan(choice.tolerance!)
  })

  it('keeps the tolerance for a point in the corner, where it is hardest', () => {
    const corner = new Float32Array(image.length).fill(1, 0, 1)
    const truth = directForward(k, matrix, corner)
    for (const choice of PROMISED) {
      const error = relativeError(plan(choice).forward(corner), truth)
      expect(error, JSON.stringify(choice)).toBeLessThan(choice.tolerance!)
    }
  })

  it.each([1e-20, 1e20])('is as accurate on data scaled by %d', (factor) => {
    const result = plan({ tolerance: 1e-4 }).adjoint(samples.map((value) => value * factor))
    const truth = adjoint.map((value) => value * factor)
    expect(relativeError(result, truth)).toBeLessThan(1e-4)
  })

  it.each<[KernelChoice, object]>([
    [{}, {}],
    [{ oversampling: 1.25 }, {}],
    [{ width: 3 }, { fullFov: true }],
    [{ shape: 'triangle', oversampling: 1 }, { deapodize: false }],
    [{ shape: 'sinc', oversampling: 1.5, table: 'nearest' }, {}],
    [{ width: 2.5, beta: 5 }, {}],
  ])('passes the dot-product test with %j %j', (choice, options) => {
    const nufft = plan(choice, options)
    const x = randomComplex(product(nufft.shape), 4)
    const mapped = nufft.forward(x)
    const gap = dot(mapped, samples) - dot(x, nufft.adjoint(samples))
    expect(Math.abs(gap) / Math.sqrt(dot(mapped, mapped) * dot(samples, samples))).toBeLessThan(
      2e-6,
    )
  })

  it.each([
    ['triangle', 0.4],
    ['sinc', 0.03],
  ] as const)('approximates the sum with a %s kernel', (shape, limit) => {
    expect(relativeError(plan({ shape }).adjoint(samples), adjoint)).toBeLessThan(limit)
  })
})

it("gives Beatty's β for a width of 5 on a 2× grid", () => {
  expect(designKernel({ width: 5, oversampling: 2 }, 2).beta).toBeCloseTo(11.441, 3)
})
