import { describe, expect, it } from 'vitest'
import { ballMeasure, type Points } from '../../src/numerics/points.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { extent, range, sum } from '../../src/numerics/statistics.ts'
import { voronoiWeights } from '../../src/recon/density/voronoi.ts'
import { spiralsOnCones } from '../../src/simulate/trajectories/cones.ts'
import { uniformSpiral } from '../../src/simulate/trajectories/spiral.ts'
import { randomPoints } from '../numerics/direct-sums.ts'
import { cones, runner, sampled, spiral, worstError, type Curve } from './shapes.ts'

const weightsOf = (k: Points, samples: number) => voronoiWeights(k, samples, 'extend', runner)

/** The first `samples` cells of each readout of `longer`, with nothing added to it. */
async function continuedCells(longer: Points, samples: number, extra: number) {
  const all = await voronoiWeights(longer, samples + extra, 'none', runner)
  return all.filter((_, i) => i % (samples + extra) < samples)
}

describe('rim cells, against readouts that truly go on', () => {
  it.each<[string, Curve, number, number]>([
    ['40 arms at a constant angular speed', spiral(40, 1.6), 40, 200],
    ['40 arms at a constant linear speed', spiral(40, 3, 0.5), 40, 300],
    ['40 arms that barely turn', spiral(40, 0.3), 40, 128],
    ['40 arms of variable density', spiral(40, 2, 0.5, 2), 40, 256],
    ['40 arms that turn the other way', spiral(40, -2, 2 / 3), 40, 256],
    ['one arm', spiral(1, 24, 0.5), 1, 3000],
    ['spokes', spiral(64, 0), 64, 128],
    ['300 cones', cones(300, 1.5), 300, 120],
    ['60 sparse cones', cones(60, 3), 60, 120],
  ])('%s', async (_, curve, arms, samples) => {
    const k = sampled(curve, arms, samples)
    const weights = await weightsOf(k, samples)
    const extra = Math.ceil(samples / 2)
    const truth = await continuedCells(sampled(curve, arms, samples, extra), samples, extra)
    expect(worstError(weights, truth)).toBeLessThan(0.05)
    const excess = sum(weights) / ballMeasure(0.5, k.dimensions) - 1
    expect(Math.abs(excess)).toBeLessThan(k.dimensions === 2 ? 0.02 : 0.03)
  })

  it.each([
    (extraSamples: number) =>
      uniformSpiral({ matrix: 128, fovMm: 240, interleaves: 40, extraSamples }),
    (extraSamples: number) =>
      spiralsOnCones({ matrix: 12, fovMm: 220, readouts: 180, samples: 100, extraSamples }),
  ])('designed waveform %#', async (design) => {
    const { k, samples } = design(0)
    const truth = await continuedCells(design(100).k, samples, 100)
    expect(worstError(await weightsOf(k, samples), truth)).toBeLessThan(0.05)
  })

  it('are far too large without the extension', async () => {
    const weights = await voronoiWeights(sampled(spiral(40, 1.6), 40, 200), 200, 'none', runner)
    expect(sum(weights) / ballMeasure(0.5, 2)).toBeGreaterThan(1.5)
    expect(weights.every(Number.isFinite)).toBe(true)
  })
})

describe('the cells add up to the sampled region', () => {
  const out = spiral(16, 4, 0.6)
  const random = createRandom(1)
  const jitter = (value: number) => value + 2e-4 * random.normal()
  it.each<[string, Curve, number, number]>([
    ['a spiral that runs inwards', (arm, time) => out(arm, 1 - time), 16, 500],
    [
      'a spiral in and out',
      (arm, time) => out(arm + (time < 0.5 ? 0 : 8), Math.abs(2 * time - 1)),
      8,
      1001,
    ],
    [
      'a spiral with a rewinder',
      (arm, time) => out(arm, Math.min(1, time / 0.9)).map((v) => v * Math.min(1, 10 - 10 * time)),
      16,
      501,
    ],
    ['a spiral that rests at its end', (arm, time) => out(arm, Math.min(1, time / 0.9)), 16, 501],
    ['a measured spiral', (arm, time) => out(arm, time).map(jitter), 16, 500],
    ['a spiral in float32', (arm, time) => out(arm, time).map(Math.fround), 16, 2000],
    [
      'whole spokes',
      (arm, time) => spiral(200, 0)(arm, 1).map((v) => v * (2 * time - 1)),
      100,
      129,
    ],
    [
      'a rosette',
      (arm, time) =>
        spiral(12, 1)(arm, time + 1).map((v) => (v * Math.sin(34 * time)) / (time + 1)),
      12,
      1500,
    ],
    ['measured cones', (arm, time) => cones(100, 2)(arm, time).map(jitter), 100, 100],
  ])('%s', async (name, curve, arms, samples) => {
    const k = sampled(curve, arms, samples)
    const weights = await weightsOf(k, samples)
    expect(extent(weights)[0]).toBeGreaterThan(0)
    expect(Math.abs(sum(weights) / ballMeasure(0.5, k.dimensions) - 1)).toBeLessThan(
      name === 'a rosette' ? 0.07 : 0.04,
    )
  })

  it.each([2, 3] as const)('points in no order, in %dD', async (dimensions) => {
    const total = sum(await weightsOf(randomPoints(4000, dimensions, 1), 100))
    expect(Math.abs(total - 1)).toBeLessThan(dimensions === 2 ? 0.06 : 0.25)
  })

  it('a Cartesian grid', async () => {
    const weights = await weightsOf(
      sampled((row, time) => [31 * time - 16, row - 16], 32, 32),
      32,
    )
    expect(worstError(weights, range(1024).fill(1))).toBeLessThan(0.25)
  })

  it('a stack of spirals', async () => {
    const stack: Curve = (arm, time) => [...out(arm % 16, time), 0.1 * Math.floor(arm / 16)]
    const total = sum(await weightsOf(sampled(stack, 48, 200), 200))
    expect(total / (0.3 * ballMeasure(0.5, 2))).toBeCloseTo(1, 1)
  })
})

it('shares a cell between samples that coincide', async () => {
  const once = await weightsOf(sampled(spiral(8, 0), 8, 51), 51)
  const octagon = 8 * 0.005 ** 2 * Math.tan(Math.PI / 8)
  expect(once[0] / (octagon / 8)).toBeCloseTo(1, 9)
  const twice = await weightsOf(sampled(spiral(8, 0), 16, 51), 51)
  expect(
    worstError(
      twice,
      once.map((weight) => weight / 2),
    ),
  ).toBeLessThan(1e-6)
})

it('measures the centre of a radial scan with a face for each of 6,000 spokes', async () => {
  const weights = await weightsOf(sampled(cones(6000, 0), 6000, 4), 4)
  expect((6000 * weights[0]) / ballMeasure(1 / 12, 3)).toBeCloseTo(1, 2)
})

it.each([1e-6, 1e4])('scales with k, by %d', async (factor) => {
  for (const k of [sampled(spiral(8, 3), 8, 80), sampled(cones(30, 1), 30, 80)]) {
    const scaled = { ...k, coordinates: k.coordinates.map((value) => value * factor) }
    const truth = (await weightsOf(k, 80)).map((weight) => weight * factor ** k.dimensions)
    expect(worstError(await weightsOf(scaled, 80), truth)).toBeLessThan(1e-5)
  }
})

it.each<[string, Curve, number, number]>([
  ['one straight readout', (_, time) => [time - 0.5, 0], 1, 20],
  ['one straight readout in 3D', (_, time) => [time, time, time], 1, 20],
  ['two samples', (_, time) => [time, 0], 1, 2],
  ['a ring', (_, time) => [Math.cos(6 * time), Math.sin(6 * time)], 1, 50],
])('gives finite, positive weights to %s', async (_, curve, arms, samples) => {
  const [least, most] = extent(await weightsOf(sampled(curve, arms, samples), samples))
  expect(least).toBeGreaterThan(0)
  expect(most).toBeLessThan(10)
})
