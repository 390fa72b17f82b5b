import { join } from 'node:path'
import { inspect } from 'node:util'
import { beforeAll, describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import type { RecipeInput } from '../../src/pipeline/recipe.ts'
import { npyValues, reconstructed, traceOf } from '../formats/support.ts'
import { lacks, pythonPath } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'

const AUTO = { traceOffset: 'auto', traceGain: 'auto' } as const
const FACTS: Record<string, RecipeInput> = {
  sideways: { fov: [320, 300, 160], motionAxis: 'x' },
  slice: { fov: [288, 384] },
  soft: { fov: [300, 280, 240] },
}

describe.skipIf(lacks('scipy'))('20 mm of motion under coils that stay put', () => {
  let folder: string
  beforeAll(async () => {
    folder = temporaryFolder()
    await runTool(pythonPath()!, ['-B', join(import.meta.dirname, 'voxel_scans.py'), folder])
  })

  /** Many tests ask for the same reconstruction, most of all the uncorrected one. */
  const known = new Map<string, ReturnType<typeof compute>>()
  function run(name: string, recipe: RecipeInput = {}, log = 'trace') {
    const key = inspect([name, recipe, log], { depth: null, maxArrayLength: null })
    if (!known.has(key)) known.set(key, compute(name, recipe, log))
    return known.get(key)!
  }

  async function compute(name: string, recipe: RecipeInput, log: string) {
    const { trace } = await traceOf(join(folder, `${name}_${log}.txt`))
    const facts = { duration: 35, fov: [300, 280, 160], ...FACTS[name] }
    const { image, said } = await reconstructed(join(folder, `${name}.list`), {
      ...facts,
      trace,
      ...recipe,
    })
    const truth = npyValues(join(folder, `${name}_truth.npy`))
    const peak = truth.reduce((a, b) => Math.max(a, b))
    return {
      image,
      said,
      error: nrmse(
        image.values,
        truth,
        truth.map((value) => Number(value > 0.1 * peak)),
      ),
    }
  }

  const shareLeft = async (name: string, recipe: RecipeInput, log?: string) =>
    (await run(name, recipe, log)).error / (await run(name)).error

  it.each(['cough', 'drift', 'sideways', 'slice'])(
    'shift leaves at most a fifth of the error: %s',
    async (name) => {
      expect(await shareLeft(name, { motion: 'shift' })).toBeLessThan(0.2)
    },
  )

  it.each(['cough', 'drift', 'soft', 'late', 'sideways', 'slice'])(
    'so does an inverted, delayed, noisy belt: %s',
    async (name) => {
      expect(await shareLeft(name, { motion: 'shift', ...AUTO }, 'belt')).toBeLessThan(0.2)
    },
  )

  it('reports the delay and the gain that it found', async () => {
    const { said } = await run('late', { motion: 'shift', ...AUTO }, 'belt')
    const [, offsetS, gain] = /--trace-offset (\S+) .* --trace-gain (\S+)/.exec(said)!
    expect(Number(offsetS)).toBeCloseTo(4.37, 1)
    expect(-37 * Number(gain)).toBeCloseTo(1, 1)
  })

  it('mask with POCS leaves at most half, when breathing resumes past the middle', async () => {
    expect(await shareLeft('late', { motion: 'mask', fill: 'pocs' })).toBeLessThan(0.5)
    expect(await shareLeft('late', { motion: 'mask', fill: 'pocs', ...AUTO }, 'belt')).toBeLessThan(
      0.5,
    )
  })

  it('masks by a known belt as it is, and shifts by it once its gain is found', async () => {
    const { trace } = await traceOf(join(folder, 'late_belt.txt'))
    const belt = { trace: { ...trace, isBelt: true }, traceOffset: 4.37 }
    expect(await shareLeft('late', { ...belt, motion: 'mask', fill: 'pocs' })).toBeLessThan(0.5)
    expect(await shareLeft('late', { ...belt, motion: 'shift' })).toBeLessThan(0.2)
  })

  it('warns when a mask takes the centre of k-space', async () => {
    expect((await run('cough', { motion: 'mask' })).said).toMatch(/centre of k-space is lost/)
    expect((await run('late', { motion: 'mask' })).said).not.toMatch(/centre/)
  })

  it.each(['cough', 'drift', 'late'])(
    'auto names its pick, and does far better than nothing: %s',
    async (name) => {
      const { error, said } = await run(name, { motion: 'auto' })
      expect(said).toMatch(/auto picked shift/)
      expect(error / (await run(name)).error).toBeLessThan(0.2)
    },
  )

  it.each(['trace', 'belt'])('auto leaves a still scan alone, given a %s', async (log) => {
    const { image, said } = await run('still', { motion: 'auto' }, log)
    expect(said).toMatch(/auto picked none/)
    expect(image.values).toEqual((await run('still')).image.values)
  })

  it('auto masks motion through the slice, which no shift can undo', async () => {
    await expect(run('slice', { motion: 'shift', motionAxis: 'z' })).rejects.toThrow(
      /through the slice/,
    )
    expect(await shareLeft('slice', { motion: 'auto', motionAxis: 'z' })).toBeLessThanOrEqual(1)
  })

  it('is not changed by a constant added to the trace, and follows --matrix', async () => {
    const { trace } = await traceOf(join(folder, 'slice_trace.txt'))
    const raised = { ...trace, values: trace.values.map((value) => value + 123) }
    const plain = await run('slice', { motion: 'shift' })
    expect(
      nrmse(
        (await run('slice', { motion: 'shift', trace: raised })).image.values,
        plain.image.values,
      ),
    ).toBeLessThan(1e-5)
    const { image } = await reconstructed(join(folder, 'slice.list'), {
      ...FACTS.slice,
      duration: 35,
      trace,
      motion: 'shift',
      matrix: [96, 256],
    })
    const evenRows = image.values.filter((_, i) => Math.floor(i / 96) % 2 === 0)
    expect(nrmse(evenRows, plain.image.values)).toBeLessThan(1e-4)
  })

  it('says what to supply', async () => {
    await expect(run('cough', { motion: 'shift', duration: undefined })).rejects.toThrow(
      /cough.list holds no timing[^]*--duration/,
    )
    await expect(run('cough', { motion: 'mask', duration: 40 })).rejects.toThrow(
      /cough_trace.txt ends at 35.\d+ s, before[^]*Supply a trace/,
    )
    await expect(run('cough', { motion: 'shift' }, 'belt')).rejects.toThrow(
      /more than the field of view[^]*--trace-gain auto/,
    )
    expect((await run('slice', { motion: 'shift', fov: undefined })).said).toMatch(
      /in pixels, not mm/,
    )
  })
})
