import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { sceneOf } from '../../src/export/movie/scene.ts'
import { movieSchema } from '../../src/export/movie/settings.ts'
import { templateFigure } from '../../src/export/layout/template-figure.ts'
import { methodsText } from '../../src/export/methods/paragraph.ts'
import { motionTable } from '../../src/export/motion-table.ts'
import { nrmse } from '../../src/measure/errors.ts'
import { range } from '../../src/numerics/statistics.ts'
import { processScan } from '../../src/pipeline/process.ts'
import { parseRecipe, type Recipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { simulateFreeBreathing } from '../../src/simulate/free-breathing/simulate.ts'
import { simulateHead } from '../../src/simulate/head/simulate.ts'
import { generate, misfit, npyValues, scanOf } from '../formats/support.ts'
import { lacks } from '../support/environment.ts'
import { correlation, run } from './support.ts'

const made = (scan: Scan, input: RecipeInput = {}) =>
  run((runner) => processScan({ scan, recipe: parseRecipe(input), runner }))
const { scan, truth } = simulateFreeBreathing({
  matrix: 32,
  spokes: 200,
  coils: 3,
  amplitude: 3,
  snr: 100,
})
const recipe = parseRecipe({ motion: 'gate' })
const [plain, gated] = [await made(scan), await made(scan, recipe)]

describe('--motion gate', () => {
  it('gives a frame at rest, and further ones that lie ever further from it', () => {
    const errors = range(gated.image.frames).map((frame) =>
      nrmse(gated.image.values.subarray(frame * truth.length, (frame + 1) * truth.length), truth),
    )
    expect(errors).toHaveLength(4)
    expect(errors[0] / nrmse(plain.image.values, truth)).toBeLessThan(0.3)
    expect(errors).toEqual(errors.toSorted((a, b) => a - b))
  })

  it('writes the signal of each spoke, and tells of its method', () => {
    const { columns, rows } = motionTable(scan, gated.correction)
    const signal = rows.map((row) =>
      Number(row[columns.findIndex(({ name }) => name === 'signal')]),
    )
    expect(correlation(signal, gated.correction.signal!)).toBeCloseTo(1, 6)
    expect(rows).toHaveLength(200)
    expect(methodsText({ ...gated, scan, recipe }, '1')).toMatch(/into 4 states.*Feng et al/)
  })

  it('replays the signal that an export records', async () => {
    const settled = JSON.parse(JSON.stringify({ ...gated.settled, for: '' }))
    expect((await made(scan, { ...recipe, settled })).image.values).toEqual(gated.image.values)
    settled.motion.breathing.signal.reverse()
    const other = await made(scan, { ...recipe, settled, iterations: 1 })
    expect(other.correction.gating?.stateOf).not.toEqual(gated.correction.gating?.stateOf)
  })

  it('shows the states in a figure, and in turn in a movie', () =>
    run(async (runner) => {
      const quick = { ...recipe, states: 2, iterations: 1 }
      const { rows } = await templateFigure('states', { scan, recipe: quick, runner })
      expect(rows[1].map((panel) => panel?.title)).toEqual(['Rest', 'State 1'])
      const process = async ({ motion }: Recipe) => ({
        ...(motion === 'gate' ? gated : plain),
        scan,
      })
      const index = { frame: 0, echo: 0, slice: 0 }
      const { screens } = await sceneOf({ recipe, process, runner }, index, movieSchema.parse({}))
      const [resting, deepest] = [0, 3].map(
        (state) => gated.correction.gating!.stateOf.indexOf(state) + 1,
      )
      expect(await screens[2].at(resting)).toEqual(await screens[1].at(1))
      expect(await screens[2].at(deepest)).not.toEqual(await screens[1].at(1))
    }))

  it('warns where the lines of a state leave out the centre of k-space', async () => {
    const lines = simulateHead({
      matrix: [32],
      coils: 2,
      shots: 32,
      order: 'linear',
      tr: 1000,
    }).scan
    const timesS = range(34)
    const trace = { name: 'drift', unit: 'mm' as const, timesS, values: timesS.map((t) => t * t) }
    const { notes, image } = await made(lines, { ...recipe, trace, iterations: 2 })
    expect(notes.find(({ code }) => code === 'states-lack-centre')?.values?.states).toContain(0)
    expect(image.frames).toBe(4)
  })

  it('says what it lacks', async () => {
    await expect(made(scan, { ...recipe, states: 80 })).rejects.toThrow(
      /too few profiles.*\n.*--states 50/,
    )
    await expect(made(scan, { ...recipe, method: 'direct' })).rejects.toThrow(/cannot go with/)
    const still = simulateFreeBreathing({ matrix: 16, spokes: 200, coils: 2, amplitude: 0 }).scan
    await expect(made(still, recipe)).rejects.toThrow(/No breathing was found/)
  })
})

const skipped = lacks('scipy')
const { folder, cases } = skipped ? { folder: '', cases: [] } : await generate('breathing.py')

describe.skipIf(skipped)('scans summed by numpy', () => {
  it.each(cases)('$file gives its breathing and its image at rest', async ({ file }) => {
    const own = await scanOf(join(folder, file))
    const atRest = npyValues(join(folder, `${file}.truth`))
    const [before, after] = [await made(own), await made(own, recipe)]
    const signal = npyValues(join(folder, file.replace('.h5', '-signal.npy')))
    const [error, left] = [before, after].map(({ image }) =>
      misfit(image.values.subarray(0, atRest.length), atRest),
    )
    expect(correlation(after.correction.signal!, signal)).toBeGreaterThan(0.95)
    expect(left / error).toBeLessThan(0.3)
  })
})
