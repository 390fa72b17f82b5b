import { portableRecipe, recipeSchema, type Recipe } from '../src/pipeline/recipe.ts'
import { formatSetting, settingsOf } from '../src/pipeline/settings.ts'
import { digestOf } from './fingerprint.ts'

/** Names a scan and what was asked for it. Defaults are left out, so a later release that has more agrees. */
export function settledKey(sourceFingerprint: string, recipe: Recipe): string {
  const values: Record<string, unknown> = portableRecipe(recipe)
  const asked = settingsOf(recipeSchema)
    .filter(({ key, fallback }) => formatSetting(values[key]) !== formatSetting(fallback))
    .map(({ key }) => `${key}=${formatSetting(values[key])}`)
  const { trace, poses, orderList } = recipe
  const tables = [
    trace?.timesS,
    trace?.values,
    trace?.unit,
    Object.values(poses?.columns ?? {}),
    orderList,
  ]
  return digestOf([sourceFingerprint, asked.sort(), tables]).slice(0, 32)
}
