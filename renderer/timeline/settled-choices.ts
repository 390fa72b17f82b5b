import type { Correction } from '../../src/motion/correction.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'

/** What the automatic choices found. A drag fixes them, so that the search need not run at every step. */
export function settledChoices(
  recipe: Recipe,
  correction: Correction | undefined,
): Partial<Recipe> {
  const { method, fill, alignment } = correction ?? {}
  if (!method) return {}
  const isAuto = recipe.motion === 'auto'
  const isBeltShift = recipe.motion === 'shift' && recipe.trace?.isBelt
  const { traceOffset = isAuto && 'auto', traceGain = (isAuto || isBeltShift) && 'auto' } = recipe
  return {
    ...(isAuto && method !== 'poses' && { motion: method, fill: recipe.fill ?? fill }),
    ...(alignment && traceOffset === 'auto' && { traceOffset: alignment.offsetS }),
    ...(alignment && traceGain === 'auto' && { traceGain: alignment.gain }),
  }
}
