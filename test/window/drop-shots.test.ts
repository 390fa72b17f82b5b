import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { compare, reconstruct, simulate, type Simulation } from '../../main/index.ts'
import { writeSimulation } from '../../main/simulations.ts'
import { Workbench } from '../../main/workbench.ts'
import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import { shotsOf } from '../../src/scan/shots.ts'
import { vdsPreset } from '../../src/simulate/vds/preset.ts'
import { temporaryFolder } from '../support/temporary.ts'

describe('shots that are dropped by hand', () => {
  let head: Simulation
  async function errorOf(recipe: RecipeInput): Promise<number> {
    const image = await reconstruct(head.scan, recipe, { threads: 1 })
    return (await compare(image, head.truth)).nrmse
  }
  beforeAll(async () => {
    head = await simulate('head', { matrix: [64], shots: 5, motion: 'still', throughSlice: [3] })
  })

  it('are filled from the coils, even where they cross the centre of k-space', async () => {
    const [spoiled, filled] = [await errorOf({}), await errorOf({ dropShots: [3] })]
    const zeroed = await errorOf({ dropShots: [3], fill: 'zero' })
    expect(filled).toBeLessThan(0.5 * Math.min(spoiled, zeroed))
  })

  it('must be shots of the scan, and leave one', async () => {
    await expect(errorOf({ dropShots: [5] })).rejects.toThrow('shot 5 cannot be dropped')
    await expect(errorOf({ dropShots: [0, 1, 2, 3, 4] })).rejects.toThrow('drop them all')
  })

  it('keep the poses that were found, without another search', async () => {
    const workbench = new Workbench({ cache: false, threads: 1 })
    const { paths } = await workbench.withRunner((runner) =>
      writeSimulation(vdsPreset, { matrix: 48 }, join(temporaryFolder(), 'spiral'), runner),
    )
    const run = (recipe: RecipeInput) =>
      workbench.reconstruct(paths.scan, parseRecipe({ motion: 'rigid', ...recipe }))
    const [all, fewer] = [await run({}), await run({ dropShots: [2] })]
    const { ofProfile } = shotsOf(all.scan)
    expect(fewer.plan.motion.states).toBe(all.plan.motion.states)
    expect(fewer.plan.motion.weights).toEqual(
      all.plan.motion.weights.map((weight, p) => (ofProfile[p] === 2 ? 0 : weight)),
    )
    expect((await run({ referenceShot: 1 })).plan.motion.states).not.toEqual(all.plan.motion.states)
  })
})
