import type { Command } from 'commander'
import type { ReadOptions } from '../../src/formats/read-options.ts'

const READING_KEYS: string[] = [
  'data',
  'traj',
  'weights',
  'calibration',
  'trajUnit',
  'axes',
  'domain',
  'origin',
  'matrix',
  'fov',
  'mix',
  'allowPartial',
  'shotLength',
  'order',
] satisfies (keyof ReadOptions)[]

/** The flags of `recon` that say how to read a file, and those with the `further` keys. */
export async function addReadingFlags(
  command: Command,
  further: readonly string[] = [],
): Promise<void> {
  const { recipeSchema } = await import('../../src/pipeline/recipe.ts')
  const { addSettingFlags } = await import('./setting-flags.ts')
  const others = Object.keys(recipeSchema.shape).filter(
    (key) => !READING_KEYS.includes(key) && !further.includes(key),
  )
  addSettingFlags(command, recipeSchema, others)
}
