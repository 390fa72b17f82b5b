import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import { processScan } from '../../src/pipeline/process.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { poseErrors } from '../../src/studies/vds/pose-errors.ts'
import { register, reportScan, runner, smallScan } from './scans.ts'

describe('the default registration on the trajectory of the report', () => {
  const both = ['shapes', 'head'] as const
  const rows = [
    { snr: 40, rotation: 45, objects: both, mostDeg: 0.03, mostPx: 0.03 },
    { snr: 20, rotation: 170, objects: both, mostDeg: 0.15, mostPx: 0.06 },
    { snr: 10, rotation: 45, objects: ['shapes', 'shapes'] as const, mostDeg: 0.2, mostPx: 0.25 },
  ]
  it.each(rows)('at $snr dB and ±$rotation° is within $mostDeg° and $mostPx px', async (row) => {
    const { snr, rotation, objects, mostDeg, mostPx } = row
    for (const [n, object] of [...objects, ...objects].entries()) {
      const { scan, poses } = reportScan({ snr, rotation, object, seed: snr + n })
      const { motion } = await register(scan)
      const errors = poseErrors(motion, poses)
      expect(errors.rotationDeg).toBeLessThan(mostDeg)
      expect(errors.shiftPx).toBeLessThan(mostPx)
      expect(Math.min(...motion.weights)).toBe(1)
    }
  })

  it('beats both published methods, which keep to their own resolution', async () => {
    const { scan, poses } = reportScan({ snr: 30 })
    const own = poseErrors((await register(scan)).motion, poses)
    for (const registration of ['farahani', 'leung'] as const) {
      const errors = poseErrors((await register(scan, { registration })).motion, poses)
      expect(errors.rotationDeg).toBeLessThan(0.25)
      expect(errors.shiftPx).toBeLessThan(0.3)
      expect(own.rotationDeg).toBeLessThan(errors.rotationDeg / 3)
      expect(own.shiftPx).toBeLessThan(errors.shiftPx / 3)
    }
  })

  it.each([40, 20])(
    'with TV at %d dB is closer to the truth than a gridded still scan',
    async (snr) => {
      const [moving, still] = [reportScan({ snr }), reportScan({ snr, motion: 'still' })]
      const recipe = parseRecipe({ motion: 'rigid', method: 'tv' })
      const corrected = await processScan({ scan: moving.scan, recipe, runner })
      const gridded = await processScan({ scan: still.scan, recipe: parseRecipe(), runner })
      const truth = moving.truth()
      expect(nrmse(corrected.image.values, truth)).toBeLessThan(nrmse(gridded.image.values, truth))
    },
  )
})

describe('the default registration on other scans', () => {
  it('finds any turn, for any matrix and count of interleaves', async () => {
    const settings = fc.record({
      matrix: fc.integer({ min: 64, max: 128 }),
      interleaves: fc.integer({ min: 2, max: 12 }),
      navigator: fc.integer({ min: 8, max: 14 }),
      object: fc.constantFrom('head' as const, 'shapes' as const),
      seed: fc.nat(1000),
    })
    const isFound = fc.asyncProperty(settings, async (chosen) => {
      const { scan, poses } = smallScan({ ...chosen, rotation: 180 })
      const errors = poseErrors((await register(scan)).motion, poses)
      expect(errors.rotationDeg).toBeLessThan(0.1)
      expect(errors.shiftPx).toBeLessThan(0.05)
    })
    await fc.assert(isFound, { seed: 4, numRuns: 12 })
  })

  it('allows for coils that stay put, and mixes many down', async () => {
    const { scan, poses } = smallScan({ coils: 12 })
    const { motion } = await register(scan)
    const errors = poseErrors(motion, poses)
    expect(errors.rotationDeg).toBeLessThan(0.15)
    expect(errors.shiftPx).toBeLessThan(0.1)
    expect(Math.min(...motion.weights)).toBeGreaterThan(0.9)
  })

  it('is not misled by off-resonance and decay', async () => {
    const { scan, poses } = smallScan({ offResonance: 80, t2Star: 10 })
    const errors = poseErrors((await register(scan)).motion, poses)
    expect(errors.rotationDeg).toBeLessThan(0.05)
    expect(errors.shiftPx).toBeLessThan(0.03)
  })
})
