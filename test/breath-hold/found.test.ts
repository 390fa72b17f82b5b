// Shifts that are found in the data, for a machine without the real scans or NumPy.
import { expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import type { RecipeInput } from '../../src/pipeline/recipe.ts'
import { npyValues, reconstructed } from '../formats/support.ts'
import { headList, simulated, spokesMat } from '../formats/twins.ts'

it('a cough is found and undone with no trace', async () => {
  const stem = await simulated('breath-hold --matrix 24,32,24 --coils 4 --echoes 1 --motion cough')
  const error = async (recipe: RecipeInput) =>
    nrmse(
      (await reconstructed(`${stem}.list`, recipe)).image.values,
      npyValues(`${stem}_truth.npy`),
    )
  expect(await error({ motion: 'shift' })).toBeLessThan(0.5 * (await error({})))
})

it.each([
  ['shift', /shows no shift/],
  ['warp', /shows no organs that move/],
] as const)('a still head needs no %s', async (motion, words) => {
  expect((await reconstructed(headList({ matrix: [48] }).path, { motion })).said).toMatch(words)
})

it('a trace is asked for where no shift can be sought', async () => {
  await expect(reconstructed(spokesMat(1), { motion: 'mask', matrix: [32] })).rejects.toThrow(
    /--trace FILE/,
  )
})
