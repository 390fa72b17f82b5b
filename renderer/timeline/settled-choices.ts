import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { Setup } from '../../src/protocol/answers.ts'

/** What the automatic choices found. A drag fixes them, so that the search need not run at every step. */
export function settledChoices(recipe: Recipe, setup: Setup | undefined): Partial<Recipe> {
  if (!setup) return {}
  const { method, fill, alignment, focused } = setup.correction
  const isAuto = recipe.motion === 'auto'
  const isBeltShift = recipe.motion === 'shift' && recipe.trace?.isBelt
  const { traceOffset = isAuto && 'auto', traceGain = (isAuto || isBeltShift) && 'auto' } = recipe
  const choices: Partial<Recipe> = { search: false }
  if (isAuto && method !== 'poses')
    Object.assign(choices, { motion: method, fill: recipe.fill ?? fill })
  if (!alignment) return choices
  if (traceOffset === 'auto') choices.traceOffset = alignment.offsetS
  if (traceGain !== 'auto') return choices
  // The image vouches for a gain in pixels, which must stand when the field of view changes.
  const { fovMm, matrix } = setup.scan
  const pixelMm = (fovMm?.[alignment.axis] ?? 0) / matrix[alignment.axis]
  return focused?.gain || !pixelMm
    ? { ...choices, traceGain: alignment.gain / (pixelMm || 1), traceGainUnit: 'px' }
    : { ...choices, traceGain: alignment.gain, traceGainUnit: undefined }
}
