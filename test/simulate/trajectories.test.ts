import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { largestRadius, pointRange, radiusOf } from '../../src/numerics/points.ts'
import { turnGaps } from '../../src/numerics/turn-gaps.ts'
import { spiralsOnCones } from '../../src/simulate/trajectories/cones.ts'
import { centreOutRadial, diameterRadial } from '../../src/simulate/trajectories/radial.ts'
import { navigatorSpiral, uniformSpiral } from '../../src/simulate/trajectories/spiral.ts'
import {
  DEFAULT_LIMITS,
  peakDemand,
  truncated,
  type Design,
  type Trajectory,
} from '../../src/simulate/trajectories/trajectory.ts'

const designs = fc.record({
  matrix: fc.integer({ min: 16, max: 96 }),
  fovMm: fc.integer({ min: 100, max: 400 }),
  limits: fc.record({
    gradientMtPerM: fc.integer({ min: 10, max: 80 }),
    slewTPerMPerS: fc.integer({ min: 50, max: 200 }),
    dwellS: fc.constantFrom(2e-6, 4e-6, 1e-5),
  }),
})

const designers: Record<string, (design: Design, arms: number) => Trajectory> = {
  'uniform spiral': (design, interleaves) => uniformSpiral({ ...design, interleaves }),
  'navigator spiral': (design, interleaves) =>
    navigatorSpiral({ ...design, interleaves, innerRadius: 0.1 }),
  'centre-out radial': (design, spokes) => centreOutRadial({ ...design, spokes, order: 'halton' }),
  'diameter radial': (design, spokes) => diameterRadial({ ...design, spokes }),
  cones: (design, arms) =>
    spiralsOnCones({ ...design, matrix: 8 + (design.matrix % 12), readouts: 100 + arms }),
}

describe.each(Object.entries(designers))('%s', (name, designer) => {
  it('reaches the edge within the gradient and slew limits', () => {
    const keepsLimits = (design: Required<Pick<Design, 'limits'>> & Design, arms: number) => {
      const trajectory = designer(design, arms)
      const matrix = name === 'cones' ? 8 + (design.matrix % 12) : design.matrix
      const demand = peakDemand(trajectory, { ...design, matrix })
      expect(largestRadius(trajectory.k)).toBeCloseTo(0.5, 9)
      expect(demand.gradientMtPerM).toBeLessThan(1.0001 * design.limits.gradientMtPerM)
      expect(demand.slewTPerMPerS).toBeLessThan(design.limits.slewTPerMPerS)
    }
    fc.assert(fc.property(designs, fc.integer({ min: 2, max: 60 }), keepsLimits), {
      seed: 1,
      numRuns: 8,
    })
  })
})

describe("the navigator spiral of Farahani's report", () => {
  const design = { matrix: 240, fovMm: 240, interleaves: 20, innerRadius: 0.1 }
  const { k, samples, dwellS } = navigatorSpiral(design)

  it('meets Nyquist with one arm inside, and with all of them outside', () => {
    const inner = turnGaps(pointRange(k, 0, samples), samples).filter((at) => at.radius < 0.097)
    const outer = turnGaps(k, samples).filter((at) => at.radius > 0.15)
    expect(Math.min(inner.length, outer.length)).toBeGreaterThan(100)
    for (const { gap } of [...inner, ...outer]) expect(gap * 240).toBeCloseTo(1, 1)
  })

  it('wastes no time: the inner part takes what the slew limit demands', () => {
    let n = 0
    while (radiusOf(k, n) < 0.1) n++
    // With all slew spent on turning, v = √(S·r) and t = (4π/3)·FOV·r^1.5/√S, in cycles per metre.
    const boundS = ((4 * Math.PI) / 3) * 0.24 * Math.sqrt(100 ** 3 / (42.577e6 * 145))
    expect((n * dwellS) / boundS).toBeGreaterThan(1)
    expect((n * dwellS) / boundS).toBeLessThan(1.03)
  })
})

it('runs on past its reach without changing the samples before', () => {
  const design = { matrix: 64, fovMm: 240, interleaves: 16, samples: 500 }
  const continued = uniformSpiral({ ...design, extraSamples: 50 })
  expect(largestRadius(continued.k)).toBeGreaterThan(0.52)
  expect(continued.dwellS).toBe(DEFAULT_LIMITS.dwellS)
  const plain = uniformSpiral(design).k.coordinates
  const change = truncated(continued, 500).k.coordinates.map((value, i) => value - plain[i])
  expect(Math.max(...change.map(Math.abs))).toBeLessThan(1e-6)
})

it('ends the cones with a readout along kz', () => {
  const { k, samples, arms } = spiralsOnCones({ matrix: 16, fovMm: 220, readouts: 300, samples: 9 })
  expect([arms, samples]).toEqual([300, 9])
  expect(Array.from(k.coordinates.subarray(-3), (value) => +value.toFixed(9))).toEqual([0, 0, 0.5])
})
