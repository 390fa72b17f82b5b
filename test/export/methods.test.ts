import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { Workbench } from '../../main/workbench.ts'
import { methodsText } from '../../src/export/methods/paragraph.ts'
import { attachTrace } from '../../src/pipeline/attach-trace.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { headList, spokesMat } from '../formats/twins.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { smallBreathHold } from './fixtures.ts'

const workbench = new Workbench({ threads: 1 })
afterAll(() => workbench.close())

it('says what was done to a breath-hold, with which values, and whom to cite', async () => {
  const folder = temporaryFolder()
  const { scan } = await smallBreathHold(folder)
  const plain = parseRecipe({
    motion: 'mask',
    maskThreshold: 2.5,
    maskMargin: 0.2,
    fill: 'pocs',
    fov: [400, 300, 250],
    duration: 35,
  })
  const { recipe } = await withFiles((files) =>
    attachTrace(plain, join(folder, 'breath_trace.txt'), files),
  )
  const text = methodsText(await workbench.reconstruct(scan, recipe), '1.2.3')
  for (const part of [
    'Stillscan 1.2.3',
    '2 coils',
    'more than 2.5 mm',
    'within 0.2 s',
    'convex sets',
    '32 × 24 × 8',
    '\nRanjbar, 2016. ',
  ])
    expect(text).toContain(part)
  expect(text).not.toMatch(/undefined|NaN|gridding|Voronoi/)
})

it.skipIf(lacks('scipy'))(
  'names SENSE where it was picked for lines skipped at random',
  async () => {
    const path = join(temporaryFolder(), 'random.npy')
    await runPython(
      `
    y, x = np.mgrid[-16:16, -16:16] / 16
    coils = np.exp(-6 * (x * x + y * y)) * np.array([1.2 + y, 1.2 - y, 1.2 + 1j * x])
    k = np.fft.fftshift(np.fft.fft2(np.fft.ifftshift(coils, (1, 2))), (1, 2))
    skipped = (np.random.default_rng(0).random((32, 32)) < 0.5) & (np.maximum(abs(x), abs(y)) > 0.55)
    np.save(args[0], k * ~skipped)`,
      [path],
    )
    expect(methodsText(await workbench.reconstruct(path, parseRecipe()), '1')).toMatch(/by .*SENSE/)
  },
)

it.each([
  [
    'spokes',
    () => spokesMat(1),
    { matrix: [32], width: 5, oversampling: 1.25 },
    /β = 9 .* 5 cells wide .* 1.25-fold.* supplied with the data/,
  ],
  [
    'every second line',
    () => headList({ matrix: [32], acceleration: 2, calibrationLines: 16 }).path,
    {},
    /reconstructed by GRAPPA/,
  ],
])('names what was chosen for %s', async (_, pathOf, choices, wanted) => {
  expect(methodsText(await workbench.reconstruct(pathOf(), parseRecipe(choices)), '1')).toMatch(
    wanted,
  )
})

it.skipIf(lacks('shared')).each([
  [
    'ee369c-spiral/rt_spiral_03.mat',
    { matrix: [128], width: 5, oversampling: 1.25 },
    /β = 9 .* 5 cells wide .* 1.25-fold.* supplied with the data/,
  ],
  ['grappa-ismrmrd/grappa2_1rep.h5', {}, /reconstructed by GRAPPA/],
])('names what was chosen for %s', async (name, choices, wanted) => {
  expect(
    methodsText(await workbench.reconstruct(dataPath(name), parseRecipe(choices)), '1'),
  ).toMatch(wanted)
})
