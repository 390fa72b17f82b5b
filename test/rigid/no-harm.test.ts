import { describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import { navigatorRadius, whyNotNavigable } from '../../src/motion/spiral/navigator.ts'
import { processScan } from '../../src/pipeline/process.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { changesNothing } from '../../src/scan/motion.ts'
import { runCli } from '../support/cli.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { register, runner, smallScan } from './scans.ts'

describe('a still scan', () => {
  it.each([{ snr: 200 }, { snr: 10 }, { snr: 30, coils: 4 }])(
    'with %j comes out unchanged',
    async (settings) => {
      const { scan } = smallScan({ ...settings, motion: 'still' })
      const plain = await processScan({ scan, recipe: parseRecipe(), runner })
      const rigid = await processScan({ scan, recipe: parseRecipe({ motion: 'rigid' }), runner })
      expect(changesNothing(rigid.plan.motion)).toBe(true)
      expect(nrmse(rigid.image.values, plain.image.values)).toBeLessThan(0.02)
    },
  )

  it('is told from one that moves by a tenth of a pixel', async () => {
    const { scan } = smallScan({ rotation: 0, shift: 0.1 })
    expect((await register(scan)).isStill).toBe(false)
  })
})

describe('the navigator', () => {
  it.each([6, 12, 20])('of %d cycles is found from the trajectory', (navigator) => {
    const { scan } = smallScan({ navigator, object: 'shapes' })
    expect(Math.abs(96 * navigatorRadius(scan) - navigator)).toBeLessThan(1)
    expect(whyNotNavigable(scan)).toBeUndefined()
  })

  it('is refused if too small, with the radius found and the radius needed', async () => {
    await expect(register(smallScan({ navigator: 3 }).scan)).rejects.toThrow(
      /radius of [23][.\d]* cycles .* radius of 5 /,
    )
  })

  it.each(['farahani', 'leung'] as const)(
    'is refused by %s if there is none',
    async (registration) => {
      const { scan } = smallScan({ navigator: 1, matrix: 48, object: 'shapes' })
      const recipe = parseRecipe({ motion: 'rigid', registration })
      await expect(processScan({ scan, recipe, runner })).rejects.toThrow(
        /too small to navigate by.*is needed/s,
      )
    },
  )
})

describe.skipIf(lacks('shared'))('a real spiral with no dense centre', () => {
  it.each([
    [dataPath('spirit-spiral-8ch', 'spiral.mat'), '360'],
    [dataPath('vd-spiral-phantom', 'spiralexampledata.mat'), '256'],
  ])('is refused by the published registrations (%#)', async (path, matrix) => {
    const out = `${temporaryFolder()}/image.npy`
    const { status, stderr } = await runCli([
      'recon',
      path,
      '--matrix',
      matrix,
      '--motion',
      'rigid',
      '--registration',
      'leung',
      '-o',
      out,
    ])
    expect(stderr).toMatch(/too small to navigate by.*is needed/s)
    expect(status).toBe(1)
  })
})
