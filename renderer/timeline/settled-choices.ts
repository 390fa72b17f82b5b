import type { Correction } from '../../src/motion/correction.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'

/** What the automatic choices found. A drag fixes them, so that the search need not run at every step. */
export function settledChoices(
  recipe: Recipe,
  correction: Correction | undefined,
): Partial<Recipe> {
  const { method, fill, alignment } = correction ?? {}
  if (!method) return {}
  const isFree = (value: unknown): boolean =>
    value === 'auto' ||
    (value === undefined && (recipe.motion === 'auto' || !!recipe.trace?.isBelt))
  return {
    ...(recipe.motion === 'auto' && { motion: method, fill }),
    ...(alignment && isFree(recipe.traceOffset) && { traceOffset: alignment.offsetS }),
    ...(alignment && isFree(recipe.traceGain) && { traceGain: alignment.gain }),
  }
}
