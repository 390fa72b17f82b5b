import fc from 'fast-check'
import { expect, test } from 'vitest'
import { edgePrior } from '../../src/model/edges.ts'
import { stacksOf } from '../../src/motion/rigid/stacks.ts'
import { Banded } from '../../src/numerics/algebra/banded.ts'
import { dot } from '../../src/numerics/complex.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { range, sum } from '../../src/numerics/statistics.ts'
import { simulateHead } from '../../src/simulate/head/simulate.ts'
import { noTraceStudy } from '../../src/studies/no-trace/study.ts'
import { inlineRunner } from '../../src/work/task.ts'
import { withoutShots } from './heads.ts'

const SEEDED = { seed: 1, numRuns: 30 }

test('a banded system is solved', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), fc.nat(6), fc.nat(), (size, reach, seed) => {
      const random = createRandom(seed)
      const lower = range(size).map((i) =>
        range(i + 1).map((j) => (i === j ? 2 * reach + 1 : i - j > reach ? 0 : random.within(1))),
      )
      const matrix = new Banded(size, reach)
      lower.forEach((row, i) => row.forEach((value, j) => value && matrix.add(i, j, value)))
      const x = range(size).map(() => random.within(1))
      const rhs = range(size).map((i) =>
        sum(x.map((value, j) => value * lower[Math.max(i, j)][Math.min(i, j)])),
      )
      matrix
        .solver()(Float64Array.from(rhs))
        .forEach((value, i) => expect(value).toBeCloseTo(x[i], 9))
    }),
    SEEDED,
  )
})

test("the edges' prior is symmetric and positive, as conjugate gradients need", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 2, max: 7 }), { minLength: 2, maxLength: 3 }),
      fc.nat(),
      (shape, seed) => {
        const random = createRandom(seed)
        const [image, x, y] = range(3).map(() =>
          new Float32Array(2 * shape.reduce((a, b) => a * b)).map(() => random.within(1)),
        )
        const prior = edgePrior(image, shape, 1, 10)
        const [px, py] = [x, y].map((values) => {
          const result = new Float32Array(values.length)
          prior.addCurvature(values, result)
          return result
        })
        expect(dot(x, px)).toBeGreaterThan(0)
        expect((dot(x, py) - dot(y, px)) / dot(x, px)).toBeCloseTo(0, 4)
      },
    ),
    SEEDED,
  )
})

test('slices that take turns share their runs, and slices that follow one another do not', () => {
  const { scan } = simulateHead({ matrix: [16], coils: 1, slices: 2, shots: 4 })
  const sizesOf = (stacks: ReturnType<typeof stacksOf>) =>
    stacks.map(({ runs, areShots }) => [runs.length, runs[0].length, areShots])
  expect(sizesOf(stacksOf(withoutShots(scan)))).toEqual([[4, 8, true]])
  const profiles = {
    ...scan.profiles,
    slice: scan.profiles.slice.toSorted(),
    ky: scan.profiles.ky.map((_, p) => (p % 16) - 8),
  }
  expect(sizesOf(stacksOf({ ...withoutShots(scan), profiles }))).toEqual(
    range(2).map(() => [16, 1, false]),
  )
})

test('study no-trace tabulates the three ways', async () => {
  const settings = noTraceStudy.settings.parse({
    scans: 'shots',
    rotations: [0, 4],
    snr: [50],
    matrix: 48,
    repeats: 1,
  })
  const outputs = await Array.fromAsync(
    noTraceStudy.run(settings, inlineRunner({ files: undefined!, progress() {} })),
  )
  expect(outputs.map(({ name }) => name)).toEqual(['images', 'poses', 'errors', 'errors'])
  const [still, moved] = outputs.flatMap((output) => ('table' in output ? output.table.rows : []))
  const [share, corrected] = [6, 8]
  expect([still[share], still[corrected]]).toEqual([1, 0])
  expect(moved[share]).toBeLessThan(0.3)
})
