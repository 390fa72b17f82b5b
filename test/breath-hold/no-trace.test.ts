import { beforeAll, describe, expect, it } from 'vitest'
import { minimiseLbfgs } from '../../src/numerics/solvers/lbfgs.ts'
import { Cancelled } from '../../src/work/task.ts'
import { reconstructed } from '../formats/support.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { torsos } from './torso.ts'

it("finds the floor of Rosenbrock's valley", () => {
  const { x } = minimiseLbfgs(
    ([a, b], gradient) => {
      gradient.set([-400 * a * (b - a * a) - 2 * (1 - a), 200 * (b - a * a)])
      return 100 * (b - a * a) ** 2 + (1 - a) ** 2
    },
    Float64Array.of(-0.5, 1),
    { iterations: 200, firstStep: 1e-3, tolerance: 1e-14 },
  )
  expect([...x]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)])
})

describe.skipIf(lacks('scipy'))('20 mm of shift, found in the data', () => {
  const make = () =>
    torsos({
      cough: { motion: 'cough', shape: [20, 48, 48], direction: [0, 0, 1], seed: 2 },
      uneven: { motion: 'uneven', shape: [32, 64, 24], direction: [1, 0, 0], seed: 2 },
      late: { motion: 'late', shape: [48, 24, 32], direction: [0.3, 0.8, -0.5], outer: 'z' },
      slice: { motion: 'cough', shape: [1, 128, 96], direction: [0, 0.5, 1] },
      curved: { motion: 'curved', shape: [32, 48, 24], direction: [1, 0, 0] },
      still: { motion: 'still', shape: [16, 40, 32], direction: [1, 0, 0] },
      noisy: { motion: 'still', shape: [1, 64, 64], direction: [0, 1, 0], coils: 1, snr: 4 },
    })
  let scans: Awaited<ReturnType<typeof make>>
  beforeAll(async () => void (scans = await make()))

  it.each([
    ['cough', 0.2, [1, 0, 0]],
    ['uneven', 0.25, [0, 0, 1]],
    ['late', 0.4, [-0.51, 0.81, 0.3]],
    ['slice', 0.2, [0.89, 0.45, 0]],
  ] as const)('%s leaves at most %d of the error, with no timing', async (name, most, along) => {
    const { share, correction } = await scans.shareLeft(name, { motion: 'shift' })
    expect(share).toBeLessThan(most)
    expect(correction.evidence).toMatchObject({ verdict: 'moved', confidence: 'high' })
    const cosine = correction.path!.direction.reduce((total, v, n) => total + v * along[n], 0)
    expect(cosine).toBeGreaterThan(0.98)
  })

  it.each(['still', 'noisy'] as const)('leaves a still scan as it is: %s', async (name) => {
    const { image, correction } = await scans.run(name, { motion: 'shift' })
    expect(correction.evidence).toMatchObject({ verdict: 'still', score: expect.closeTo(0, 1) })
    expect(image.values).toEqual((await scans.run(name)).image.values)
  })

  it('masks the cough, and little else', async () => {
    const { weights } = (await scans.run('cough', { motion: 'mask' })).correction.motion
    const mm = scans.trueMm('cough')
    expect(weights.filter((weight, p) => mm[p] > 5 && weight > 0)).toHaveLength(0)
    expect(weights.filter((weight, p) => mm[p] === 0 && weight === 0).length).toBeLessThan(20)
  })

  it('mends a curved drift whose trace is 4 s late, unless told to keep to it', async () => {
    const late = { motion: 'shift', trace: await scans.trace('curved'), traceOffset: -4 } as const
    const kept = await scans.shareLeft('curved', { ...late, search: false })
    const refined = await scans.shareLeft('curved', late)
    expect([kept.share > 0.3, kept.correction.path]).toEqual([true, undefined])
    expect(refined.codes).toContain('trace-refined')
    expect(refined.share).toBeLessThan(0.25)
  })

  it('adds nothing to a true trace', async () => {
    const trace = await scans.trace('uneven')
    expect((await scans.run('uneven', { motion: 'shift', trace })).correction.path).toBeUndefined()
  })

  it('replays what it found, alone, as a mask and on top of a trace', async () => {
    const halved = { trace: await scans.trace('cough'), traceGain: 0.5, motionAxis: 'x' } as const
    for (const input of [
      { motion: 'shift' },
      { motion: 'mask' },
      { motion: 'shift', ...halved },
    ] as const) {
      const { image, settled } = await scans.run('cough', input)
      expect(settled?.motion?.path).toBeDefined()
      const stages = new Set<string>()
      const recorded = { ...JSON.parse(JSON.stringify(settled)), for: '' }
      const again = await scans.run('cough', { ...input, settled: recorded }, (stage) =>
        stages.add(stage),
      )
      expect(again.image.values).toEqual(image.values)
      expect(stages).not.toContain('Seeking a shift')
    }
  })

  it('can be cancelled while it seeks', async () => {
    const cancelled = scans.run('cough', { motion: 'shift' }, (stage, share) => {
      if (stage === 'Seeking a shift' && share > 0.1) throw new Cancelled()
    })
    await expect(cancelled).rejects.toThrow(Cancelled)
  })
})

describe.skipIf(lacks('shared'))('real scans with no trace', () => {
  it.each([
    'philips-cart2d/raw_002.list',
    'brain-16ch-v73/raw_data.mat',
    'grappa-ismrmrd/meas_MID00349_FID09273_SNR_R3.h5',
    'partial-fourier-brain/kdata1.mat',
  ])('%s is still', async (file) => {
    const { said } = await reconstructed(dataPath(file), { motion: 'shift', method: 'direct' })
    expect(said).toMatch(/shows no shift/)
  })

  it('asks for a trace where no shift can be sought', async () => {
    const spiral = dataPath('ee369c-spiral', 'rt_spiral_03.mat')
    await expect(reconstructed(spiral, { motion: 'mask' })).rejects.toThrow(/--trace FILE/)
  })
})
