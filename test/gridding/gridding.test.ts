import { describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import { applyPhaseRamp, applyWeights, dot } from '../../src/numerics/complex.ts'
import { pointCount, radiusOf } from '../../src/numerics/points.ts'
import { range } from '../../src/numerics/statistics.ts'
import { voronoiWeights } from '../../src/recon/density/voronoi.ts'
import { findOffResonance } from '../../src/recon/non-cartesian/off-resonance.ts'
import type { PlanOptions } from '../../src/recon/plan.ts'
import { reconstruct } from '../../src/recon/reconstruct.ts'
import type { Note } from '../../src/scan/notes.ts'
import { phantom } from '../../src/simulate/objects/phantoms.ts'
import { objectKspace } from '../../src/simulate/objects/shapes.ts'
import { trueImage } from '../../src/simulate/objects/true-image.ts'
import { spiralsOnCones } from '../../src/simulate/trajectories/cones.ts'
import { diameterRadial } from '../../src/simulate/trajectories/radial.ts'
import { uniformSpiral, variableDensitySpiral } from '../../src/simulate/trajectories/spiral.ts'
import { runner } from '../density/shapes.ts'
import { directAdjoint, relativeError } from '../numerics/direct-sums.ts'
import { imageOf, jobOf, scanOf, atSnr } from './scans.ts'

const N = 48
const head = phantom('head', N)
const truth = trueImage(head, N)
const spiral = variableDensitySpiral({ matrix: N, fovMm: 240, interleaves: 8 }, (r) => 2 - r)
const samples = objectKspace(head, spiral.k)
const weights = Float32Array.from(await voronoiWeights(spiral.k, spiral.samples, 'extend', runner))
const scan = { ...scanOf(spiral, [N], [samples]), densityWeights: weights }

describe('against the weighted direct sum', () => {
  const exact = directAdjoint(spiral.k, [N, N], applyWeights(samples.slice(), weights))
  const errorWith = async (options: PlanOptions) =>
    relativeError(await imageOf(scan, { ...options, combine: 'none' }), exact)

  it.each<[PlanOptions, number, number]>([
    [{}, 0, 1e-3],
    [{ tolerance: 1e-5 }, 0, 1e-5],
    [{ oversampling: 1.25 }, 0, 1e-3],
    [{ oversampling: 1.37, kernelTable: 'nearest' }, 0, 1e-3],
    [{ kernelTable: 'nearest', tableSize: 4 }, 1e-3, 0.2],
    [{ width: 2 }, 3e-3, 0.1],
    [{ width: 4, beta: 4 }, 3e-3, 0.2],
    [{ kernel: 'sinc' }, 1e-4, 0.02],
    [{ kernel: 'triangle' }, 1e-3, 0.1],
    [{ kernel: 'triangle', oversampling: 1 }, 0.01, 0.4],
    [{ deapodize: false }, 0.05, 0.4],
  ])('%j leaves an error between %d and %d', async (options, least, most) => {
    const error = await errorWith(options)
    expect(error).toBeGreaterThan(least)
    expect(error).toBeLessThan(most)
  })

  it('keeps the image in the middle of the full field of view', async () => {
    const whole = await reconstruct(jobOf(scan, { fullFov: true, oversampling: 1.5 }))
    expect(whole.matrix).toEqual([72, 72, 1])
    const middle = range(N * N).map(
      (i) => whole.values[(12 + Math.floor(i / N)) * 72 + 12 + (i % N)],
    )
    expect(nrmse(middle, await imageOf(scan))).toBeLessThan(1e-3)
  })

  it.each<[PlanOptions, RegExp]>([
    [{ oversampling: 1 }, /not the tolerance/],
    [{ kernel: 'triangle', width: 8 }, /vanishes/],
    [{ kernel: 'triangle', oversampling: 1 }, /^$/],
  ])('with %j warns %s', async (options, text) => {
    const notes: Note[] = []
    await imageOf(scan, options, notes)
    expect(notes.map((note) => note.text).join()).toMatch(text)
  })
})

describe('one intensity scale', () => {
  const radial = diameterRadial({ matrix: N, fovMm: 240, spokes: 80 })
  const scans = { spiral: scan, radial: scanOf(radial, [N], [objectKspace(head, radial.k)]) }
  const choices: PlanOptions[] = [
    ...(['voronoi', 'pipe', 'post'] as const).map((dcf) => ({ dcf })),
    ...(['cg', 'tv', 'sense'] as const).map((method) => ({ method })),
    { method: 'cg', lambda: 0.5 },
  ]
  for (const [name, each] of Object.entries(scans)) {
    it.each(choices)(`holds for a ${name} scan with %j`, async (options) => {
      const image = await imageOf(each, options)
      // Post-compensation takes the density as even under the kernel, which it is not at k = 0.
      const slack = options.dcf === 'post' ? 0.05 : 0
      expect(Math.abs(dot(image, truth) / dot(truth, truth) - 1)).toBeLessThan(0.04 + slack / 5)
      expect(nrmse(image, truth)).toBeLessThan(0.12 + slack)
    })
  }

  it('says when Voronoi cells lift the image, and only then', async () => {
    const said = async (turnsPerStep: number, options: PlanOptions = {}) => {
      const design = { matrix: N, fovMm: 240, interleaves: 8 }
      const arms = variableDensitySpiral(design, () => turnsPerStep)
      const notes: Note[] = []
      await imageOf(scanOf(arms, [N], [objectKspace(head, arms.k)]), options, notes)
      return notes.map(({ text }) => text).join()
    }
    expect(await said(1)).toMatch(/add an offset of some [3-6]%/)
    expect([await said(3), await said(1, { method: 'cg' })]).toEqual(['', ''])
  })

  it("does not depend on the scale of the file's weights", async () => {
    const scaled = { ...scan, densityWeights: weights.map((weight) => 3e5 * weight) }
    expect(nrmse(await imageOf(scaled), await imageOf(scan))).toBeLessThan(0.02)
  })

  it.each(['voronoi', 'pipe', 'post'] as const)('holds in 3D with %s', async (dcf) => {
    const cones = spiralsOnCones({ matrix: 14, fovMm: 220, readouts: 300, samples: 40 })
    // A Gaussian with a peak of 1 and a deviation of 1.2 pixels.
    const signal = new Float32Array(2 * pointCount(cones.k)).map((_, i) =>
      i % 2
        ? 0
        : (2.88 * Math.PI) ** 1.5 * Math.exp(-2.88 * (Math.PI * radiusOf(cones.k, i / 2)) ** 2),
    )
    const image = await imageOf(scanOf(cones, [14, 13, 11], [signal]), { dcf })
    expect(Math.abs(image[(5 * 13 + 6) * 14 + 7] - 1)).toBeLessThan(dcf === 'post' ? 0.14 : 0.06)
  })
})

it('drops samples beyond ±0.5 with a warning, and does not wrap them', async () => {
  const wide = uniformSpiral({ matrix: N, fovMm: 240, interleaves: 8, reach: 0.75 })
  const notes: Note[] = []
  const image = await imageOf(
    scanOf(wide, [N], [objectKspace(head, wide.k)]),
    { method: 'cg' },
    notes,
  )
  expect(notes).toMatchObject([{ level: 'warning', text: expect.stringMatching(/beyond ±0.5/) }])
  expect(nrmse(image, trueImage(head, N, Infinity))).toBeLessThan(0.06)
})

it.each([-7.3, 0, 0.6, 12.4])('finds an off-resonance of %d cycles a readout', async (cycles) => {
  const blurred = atSnr(samples, 35)
  for (let at = 0; at < blurred.length; at += 2 * spiral.samples)
    applyPhaseRamp(
      blurred.subarray(at, at + 2 * spiral.samples),
      0,
      (2 * Math.PI * cycles) / spiral.samples,
    )
  const off = scanOf(spiral, [N], [blurred])
  const demodulation = await findOffResonance(off, runner)
  expect(Math.abs(demodulation * spiral.samples - cycles)).toBeLessThan(0.05)
  expect(nrmse(await imageOf(off, { demodulation }), truth)).toBeLessThan(0.15)
})
