import { computed, type ComputedRef } from 'vue'
import type { Correction } from '../../src/motion/correction.ts'
import { mean } from '../../src/numerics/statistics.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { percent } from '../../src/scan/notes.ts'
import type { Answer } from '../api/use-answer.ts'
import { usePictures, type Series } from '../stores/pictures.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useReference } from '../stores/reference.ts'
import { useResults } from '../stores/results.ts'

interface Caption {
  name: string
  detail?: string
  badge?: string
  badgeTip?: string
  /** The picture no longer answers the recipe. */
  isStale?: boolean
  isBusy?: boolean
  answer?: Answer<unknown>
}

const DONE: Record<string, string | undefined> = {
  none: '',
  mask: 'masked',
  shift: 'shift undone',
  rigid: 'shots registered',
  poses: 'poses undone',
  warp: 'warp undone',
  gate: 'gated',
}

const BEYOND_PREVIEW: string[] = ['warp', 'gate']
const SEARCH_TIP = 'A coarse picture of the search so far, on a scale of its own'
const PREVIEW_TIP = 'The direct reconstruction of this slice, zero-filled, by root sum of squares'

/** A preview is made without the recipe's fill, method and Dixon separation. */
function describe({ method, motion, fill }: Correction, recipe: Recipe | undefined): string {
  const dropped = 1 - mean(motion.weights)
  const isLeftIn = !recipe && BEYOND_PREVIEW.includes(method)
  const parts = [
    isLeftIn ? `without the ${method}` : DONE[method],
    dropped > 0 && `${percent(dropped)} dropped`,
  ]
  const filling = recipe && (recipe.fill ?? fill)
  if (filling && filling !== 'zero') parts.push(`${filling} fill`)
  if (!parts.some(Boolean)) parts.push('no motion corrected')
  return [recipe?.dixon, ...parts, recipe?.method !== 'direct' && recipe?.method]
    .filter(Boolean)
    .join(' · ')
}

/** What a pane says about its picture. */
export function useCaption(series: () => Series): ComputedRef<Caption> {
  const [results, pictures, reference] = [useResults(), usePictures(), useReference()]

  const recipe = useRecipe()

  function stateOf(which: 'uncorrected' | 'corrected'): Omit<Caption, 'name'> {
    const { preview, previewed, isPartial } = pictures
    const answer = results[which]
    if (isPartial && preview.problem) return { answer: preview, isStale: true }
    const isLive = !!previewed[which] && !answer.problem && (!answer.isStale || results.isAhead)
    if (isLive)
      return {
        answer,
        badge: 'Preview',
        badgeTip: PREVIEW_TIP,
        isBusy: preview.isStale || answer.isStale,
      }
    const isStale = answer.isStale || isPartial
    return {
      answer,
      isStale,
      isBusy: isStale && !answer.problem,
      badge: isStale && answer.value ? 'Stale' : undefined,
    }
  }

  return computed(() => {
    switch (series()) {
      case 'uncorrected': {
        const state = stateOf('uncorrected')
        const detail = state.badge ? undefined : recipe.current.dixon
        return { name: 'Uncorrected', detail, ...state }
      }
      case 'corrected': {
        if (results.corrected.picture && !pictures.isPartial)
          return { name: 'Corrected', badge: 'Searching', badgeTip: SEARCH_TIP, isBusy: true }
        const isLive = !!pictures.previewed.corrected
        const detail =
          results.correction && describe(results.correction, isLive ? undefined : recipe.current)
        return {
          name: 'Corrected',
          detail: results.corrected.isStale && !isLive ? undefined : detail,
          ...stateOf('corrected'),
        }
      }
      case 'reference':
        return {
          name: 'Reference',
          detail: reference.detail,
          answer: reference.answer,
          isBusy: reference.answer.isBusy,
        }
      case 'pinned':
        return {
          name: 'Pinned',
          detail: reference.pinDetail,
          answer: reference.pinAnswer,
          isBusy: reference.pinAnswer.isBusy,
        }
      case 'difference': {
        const detail = `corrected − ${pictures.baseline}`
        return { name: 'Difference', detail, ...stateOf('corrected'), answer: undefined }
      }
    }
  })
}
