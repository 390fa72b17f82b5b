import { describe, expect, it } from 'vitest'
import { breathingOf } from '../../src/motion/breathing/breathing.ts'
import { median, range } from '../../src/numerics/statistics.ts'
import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import type { Scan } from '../../src/scan/scan.ts'
import type { FreeBreathingOptions } from '../../src/simulate/free-breathing/settings.ts'
import { simulateFreeBreathing } from '../../src/simulate/free-breathing/simulate.ts'
import { simulateHead } from '../../src/simulate/head/simulate.ts'
import { generate, scanOf } from '../formats/support.ts'
import { smallScan } from '../rigid/scans.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { correlation, run } from './support.ts'

const small = (options: FreeBreathingOptions = {}) =>
  simulateFreeBreathing({ matrix: 16, amplitude: 1, snr: 300, spokes: 300, ...options })
const outcomeOf = (scan: Scan, input: RecipeInput = {}) =>
  run((runner) => breathingOf(scan, { options: parseRecipe(input), runner }))

async function signalOf(scan: Scan, input?: RecipeInput) {
  const outcome = await outcomeOf(scan, input)
  if ('reason' in outcome) throw new Error(outcome.reason)
  return outcome
}

describe('the breathing in the spokes', () => {
  it.each<FreeBreathingOptions>([
    { seed: 1 },
    { seed: 2, snr: 50 },
    { seed: 3, transient: 2, delay: 1 },
    { seed: 4, coils: 1 },
  ])('follows the true one from rest, with or without timing, for %j', async (options) => {
    const { scan, signalMm } = small(options)
    for (const repetitionS of [scan.repetitionS, undefined]) {
      const { signal, signalSource } = await signalOf({ ...scan, repetitionS })
      expect(signalSource).toBe('self-gating')
      expect(correlation(signal, signalMm)).toBeGreaterThan(0.95)
      expect(Math.abs(median(signal.filter((_, p) => signalMm[p] < 0.2)))).toBeLessThan(0.1)
    }
  })

  it.each<FreeBreathingOptions>([{}, { snr: 1e9, delay: 1.5 }, { transient: 2 }])(
    'is not there in a still scan with %j',
    async (options) => {
      expect(await outcomeOf(small({ ...options, amplitude: 0 }).scan)).toEqual({ reason: 'still' })
    },
  )

  it('cannot be had from lines on a grid, or from a moment', async () => {
    expect(await outcomeOf(simulateHead({ matrix: [32], coils: 1 }).scan)).toEqual({
      reason: 'no-centre',
    })
    expect(await outcomeOf(small({ duration: 1, spokes: 40 }).scan)).toEqual({
      reason: 'too-short',
    })
  })
})

describe('the breathing of a trace', () => {
  const { scan, signalMm } = small({ coils: 1 })
  const timesS = range(300).map((n) => 0.1 * n)
  const traceOf = (values: number[]) => ({
    trace: { name: 'belt', unit: 'mm' as const, timesS, values },
  })

  it.each([1, -1])('is in mm from rest, with a sign of %d', async (sign) => {
    const { signal } = await signalOf(scan, traceOf(Array.from(signalMm, (mm) => 40 + sign * mm)))
    for (const p of range(300)) expect(Math.abs(signal[p] - signalMm[p])).toBeLessThan(0.1)
  })

  it('is not there if the trace is flat', async () => {
    expect(await outcomeOf(scan, traceOf(timesS.map(() => 3)))).toEqual({ reason: 'flat-trace' })
  })

  it.skipIf(lacks('scipy'))("comes from the scan's own navigator or waveform unasked", async () => {
    const { folder } = await generate('navigators.py')
    const truth = range(32).map((line) => Math.sin(line / 5) ** 2)
    for (const [file, source] of [
      ['untimed.h5', 'navigator'],
      ['belt.h5', 'waveform'],
    ]) {
      const { signal, signalSource } = await signalOf(await scanOf(`${folder}/${file}`))
      expect([signalSource, correlation(signal, truth) > 0.98]).toEqual([source, true])
    }
  })
})

it('a still spiral under several coils shows no breathing', async () => {
  const { scan } = smallScan({
    motion: 'still',
    matrix: 48,
    interleaves: 60,
    navigator: 2,
    coils: 3,
    object: 'shapes',
  })
  expect(await outcomeOf(scan)).toEqual({ reason: 'still' })
})

describe.skipIf(lacks('shared'))('real scans without breathing', () => {
  it.each([
    ['radial-abdomen', 'radial_data.mat', { traj: 'golden-angle' }],
    ['perfusion-radial', 'test_grog_data_4D.mat', {}],
    ['philips-radial3d', 'radial.lab', {}],
    ['spirit-spiral-8ch', 'spiral.mat', {}],
  ])('%s shows none', async (folder, file, options) => {
    expect(await outcomeOf(await scanOf(dataPath(folder, file), options))).toEqual({
      reason: 'still',
    })
  })
})
