import { computed, type ComputedRef } from 'vue'
import type { Interval } from '../../src/motion/correction.ts'
import { useCorrections } from '../stores/corrections.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import { settledChoices } from './settled-choices.ts'

interface Intervals {
  intervals: ComputedRef<Interval[]>
  /** Sets them by hand, margins included. The change is a draft until the recipe commits it. */
  sketch(intervals: Interval[]): void
}

export function useIntervals(): Intervals {
  const [recipe, results, corrections] = [useRecipe(), useResults(), useCorrections()]
  const intervals = computed(() => {
    const { motion, maskIntervals, maskMargin } = recipe.shown
    const byHand = motion === 'mask' && !maskMargin ? maskIntervals : undefined
    return byHand ?? results.correction?.mask?.intervals ?? []
  })
  function sketch(maskIntervals: Interval[]): void {
    const settled = settledChoices(recipe.shown, results.setup)
    recipe.sketch({
      ...settled,
      motion: 'mask',
      fill: recipe.shown.motion === 'mask' ? recipe.shown.fill : corrections.fillFor('mask'),
      maskIntervals,
      maskMargin: undefined,
    })
  }
  return { intervals, sketch }
}
