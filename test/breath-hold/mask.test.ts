import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { createRandom } from '../../src/numerics/random.ts'
import { range, sum } from '../../src/numerics/statistics.ts'
import { findMotion, prepared } from '../../src/pipeline/process.ts'
import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import { memoryScan, RUNNER } from '../cartesian/scans.ts'

/** 4,000 profiles, 10 ms apart. */
const SCAN = { ...memoryScan([4, 4000, 1], [[new Float32Array(2 * 4 * 4000)]]), repetitionS: 0.01 }

async function weights(position: (timeS: number) => number, recipe: RecipeInput = {}) {
  const timesS = range(4001).map((n) => n / 100)
  const trace = { name: 'trace', unit: 'mm' as const, timesS, values: timesS.map(position) }
  const { correction } = await findMotion(
    prepared({
      scan: SCAN,
      recipe: parseRecipe({ motion: 'mask', trace, ...recipe }),
      runner: RUNNER,
    }),
  )
  return Array.from(correction.motion.weights)
}

const away = (startS: number, endS: number) => (timeS: number) =>
  timeS > startS - 1e-6 && timeS < endS + 1e-6 ? 10 : 0
const dropping = (first: number, last: number) =>
  range(4000).map((n) => Number(n < first || n > last))

describe('λ(t)', () => {
  it('drops exactly the moved profiles, wherever the trace has its zero', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 3000 }),
        fc.nat(900),
        fc.integer({ min: -500, max: 500 }),
        async (first, length, level) => {
          const moved = away(first / 100, (first + length) / 100)
          expect(await weights((timeS) => level + moved(timeS))).toEqual(
            dropping(first, first + length),
          )
        },
      ),
      { seed: 1, numRuns: 20 },
    )
  })

  it('keeps the long rest of a scan that starts in motion', async () => {
    expect(await weights(away(0, 3))).toEqual(dropping(0, 300))
  })

  it('is not set off by the noise of the trace', async () => {
    const random = createRandom(3)
    expect(
      sum(await weights((timeS) => away(10, 12)(timeS) + 0.6 * random.normal())),
    ).toBeGreaterThan(3790)
  })

  it('follows the threshold, the margin and intervals given by hand', async () => {
    expect(sum(await weights(away(10, 12), { maskThreshold: 11 }))).toBe(4000)
    expect(await weights(away(10, 12), { maskMargin: 0.5 })).toEqual(dropping(950, 1250))
    expect(await weights(away(10, 12), { maskIntervals: [[4.995, 6.005]] })).toEqual(
      dropping(500, 600),
    )
    expect(
      await weights(away(10, 12), { trace: undefined, maskIntervals: [[4.995, 6.005]] }),
    ).toEqual(dropping(500, 600))
  })

  it("has the thesis's margin of 1 s and its moving average over 1,500 profiles", async () => {
    const smooth = await weights(away(19, 21), { preset: 'thesis' })
    const step = dropping(1800, 2200)
    for (const n of [800, 1100, 1300, 2000, 2800])
      expect(smooth[n]).toBeCloseTo(sum(step.slice(n - 750, n + 751)) / 1501, 5)
  })

  it('removes a share of the profiles from the centre or the periphery', async () => {
    expect(await weights(() => 0, { removeCentre: 0.1 })).toEqual(dropping(1801, 2199))
    expect((await weights(() => 0, { removePeriphery: 0.5 })).map((weight) => 1 - weight)).toEqual(
      dropping(1001, 2999),
    )
  })

  it('refuses to drop everything', async () => {
    await expect(weights(away(10, 12), { maskMargin: 40 })).rejects.toThrow(/drops every profile/)
  })
})
