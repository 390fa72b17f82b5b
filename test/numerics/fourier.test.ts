import fc from 'fast-check'
import FFT from 'fft.js'
import { expect, it } from 'vitest'
import { Fourier, toImage, toKspace } from '../../src/numerics/fft/fourier.ts'
import { centred, type LineTransform } from '../../src/numerics/fft/line-plan.ts'
import { product, range } from '../../src/numerics/statistics.ts'
import { directForward, randomComplex, relativeError } from './direct-sums.ts'

function directLine({ from, to, period, sign, scale = 1 }: LineTransform, values: Float32Array) {
  const result = new Float64Array(2 * to.count)
  for (let b = 0; b < to.count; b++) {
    for (let a = 0; a < from.count; a++) {
      const angle = (sign * 2 * Math.PI * (from.first + a) * (to.first + b)) / period
      const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)]
      result[2 * b] += values[2 * a] * cos - values[2 * a + 1] * sin
      result[2 * b + 1] += values[2 * a] * sin + values[2 * a + 1] * cos
    }
  }
  return result
}

function lineError(line: LineTransform): number {
  const values = randomComplex(line.from.count, line.from.count)
  return relativeError(new Fourier([line]).apply(values), directLine(line, values))
}

it('matches the direct sum at every length to 130, and at the lengths of real scans', () => {
  for (const count of [...range(130).map((n) => n + 1), 171, 230, 251, 257, 376, 456, 464, 1009]) {
    const line = { from: centred(count), to: centred(count), period: count, sign: -1 } as const
    expect(lineError(line), `length ${count}`).toBeLessThan(1e-6)
  }
})

it('pads, crops and folds, with whole and fractional periods', () => {
  const span = fc.record({
    first: fc.integer({ min: -60, max: 20 }),
    count: fc.integer({ min: 4, max: 90 }),
  })
  const lines = fc.record({
    from: span,
    to: span,
    period: fc.oneof(
      fc.integer({ min: 4, max: 150 }),
      fc.double({ min: 4, max: 150, noNaN: true }),
    ),
    sign: fc.constantFrom(1 as const, -1 as const),
    scale: fc.constantFrom(1, 0.01),
  })
  fc.assert(
    fc.property(lines, (line) => lineError(line) < 2e-6),
    { seed: 2, numRuns: 150 },
  )
})

it('agrees with fft.js', () => {
  const values = randomComplex(4096, 1)
  const theirs = new Array<number>(8192).fill(0)
  new FFT(4096).transform(theirs, Array.from(values))
  const whole = { first: 0, count: 4096 }
  const ours = new Fourier([{ from: whole, to: whole, period: 4096, sign: -1 }]).apply(values)
  expect(relativeError(ours, theirs)).toBeLessThan(1e-6)
})

it.each([[[9, 7, 5]], [[2, 3, 14]], [[19, 1, 6]], [[1, 11, 1]]])(
  'transforms a centred volume of %j and back',
  (shape) => {
    const image = randomComplex(product(shape), 3)
    const coordinates = Float64Array.from(
      range(product(shape)).flatMap((i) =>
        shape.map((size, axis) => {
          return ((Math.floor(i / product(shape.slice(0, axis))) % size) - (size >> 1)) / size
        }),
      ),
    )
    const kspace = new Fourier(shape.map(toKspace)).apply(image)
    const truth = directForward({ dimensions: 3, coordinates }, shape, image)
    expect(relativeError(kspace, truth)).toBeLessThan(1e-6)
    expect(relativeError(new Fourier(shape.map(toImage)).apply(kspace), image)).toBeLessThan(1e-6)
  },
)
