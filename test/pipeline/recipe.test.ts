import { Command } from 'commander'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { addRecipeFlags, recipeFromFlags } from '../../main/cli/recipe-flags.ts'
import { laidOver, parseRecipe, portableRecipe, recipeSchema } from '../../src/pipeline/recipe.ts'
import { argumentsFor } from '../../src/pipeline/settings.ts'

const fromArguments = (args: string[]) =>
  recipeFromFlags(addRecipeFlags(new Command().exitOverride()).parse(args, { from: 'user' }).opts())

it('comes back the same from its own flags', async () => {
  const number = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((value) => value + 0)
  const recipes = fc.record(
    {
      fill: fc.constantFrom('zero', 'pocs'),
      deapodize: fc.boolean(),
      whiten: fc.boolean(),
      traceGain: fc.oneof(number, fc.constant('auto')),
      matrix: fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 1, maxLength: 3 }),
      maskIntervals: fc.array(
        number.map((start) => [start, start + 1]),
        { minLength: 1, maxLength: 3 },
      ),
      axes: fc.shuffledSubarray(['x', 'y', 'coil'], { minLength: 1 }),
      data: fc.constantFrom('d', '12', 'a,b'),
    },
    { requiredKeys: [] },
  )
  await fc.assert(
    fc.asyncProperty(recipes, async (given) => {
      const recipe = parseRecipe({ motion: 'mask', ...given })
      expect(await fromArguments(argumentsFor(recipeSchema, recipe))).toEqual(recipe)
    }),
    { seed: 1, numRuns: 60 },
  )
})

it('takes --preset and --mask-intervals to ask for a mask, unless --motion says otherwise', async () => {
  expect((await fromArguments(['--preset', 'thesis'])).motion).toBe('mask')
  expect((await fromArguments(['--mask-intervals', '1:2', '--motion', 'none'])).motion).toBe('none')
})

it('names what is wrong with a stored recipe', () => {
  expect(() => parseRecipe({ version: 3 }, 'next.json')).toThrow(
    /next.json comes from a newer Stillscan/,
  )
  expect(() => parseRecipe({ fill: 'magic' }, 'r.json')).toThrow(/r.json is not valid at "fill"/)
  expect(() => parseRecipe({ fil: 'pocs' })).toThrow(/"fil"/)
})

it('loses its folder names when it is made portable, and keeps the names of arrays', () => {
  const recipe = parseRecipe({
    static: '/lab/ann/still.list',
    weights: 'C:\\scans\\w.mat',
    traj: 'group/k',
  })
  expect(portableRecipe(recipe)).toMatchObject({
    static: 'still.list',
    weights: 'w.mat',
    traj: 'group/k',
  })
})

it.each([
  [['--fov', '-1,200'], /A value must be above 0\.$/],
  [['--fov', '200,200,200,200'], /It takes at most 3 values\.$/],
  [['--oversampling', '9'], /A value must be at most 4\.$/],
])('says which limit %j breaks', (args, message) => {
  expect(() => fromArguments(args)).toThrow(message)
})

it('brings a recipe of version 1 to version 2, with the meaning that it had', () => {
  const old = { version: 1, motion: 'shift', method: 'sense' }
  const meant = { version: 2, coilMount: 'moving', search: false }
  expect(parseRecipe(old)).toMatchObject(meant)
  expect(parseRecipe(parseRecipe(old))).toEqual(parseRecipe(old))
  expect(parseRecipe({ ...old, version: 2 })).toMatchObject({ search: true })
  expect(parseRecipe({ ...old, version: 2 }).coilMount).toBeUndefined()
  expect(parseRecipe({ version: 1 })).toEqual(parseRecipe())
})

it('takes intervals in a recipe to ask for a mask, also where they are laid over another', () => {
  const maskIntervals = [[1, 2]]
  expect(parseRecipe({ maskIntervals }).motion).toBe('mask')
  expect(laidOver(parseRecipe(), { maskIntervals }).motion).toBe('mask')
  expect(laidOver({ motion: 'auto' }, { maskIntervals }).motion).toBe('auto')
})
