import { computed, type ComputedRef } from 'vue'
import type { Correction } from '../../src/motion/correction.ts'
import { mean } from '../../src/numerics/statistics.ts'
import { percent } from '../../src/scan/notes.ts'
import type { Answer } from '../api/use-answer.ts'
import { usePictures, type Series } from '../stores/pictures.ts'
import { useReference } from '../stores/reference.ts'
import { useResults } from '../stores/results.ts'

export interface Caption {
  name: string
  detail?: string
  badge?: string
  /** The picture no longer answers the recipe. */
  isStale?: boolean
  isBusy?: boolean
  answer?: Answer<unknown>
}

const DONE = { none: '', mask: 'masked', shift: 'shift undone', rigid: 'shots registered' }

function describe({ method, motion, fill }: Correction): string {
  const dropped = 1 - mean(motion.weights)
  const parts = [
    DONE[method],
    dropped > 0 && `${percent(dropped)} dropped`,
    fill !== 'zero' && fill && `${fill} fill`,
  ]
  return parts.filter(Boolean).join(' · ') || 'no correction chosen'
}

/** What a pane says about its picture. */
export function useCaption(series: () => Series): ComputedRef<Caption> {
  const [results, pictures, reference] = [useResults(), usePictures(), useReference()]

  function stateOf(which: 'uncorrected' | 'corrected'): Omit<Caption, 'name'> {
    const { preview, previewed, isPartial } = pictures
    const answer = results[which]
    if (isPartial && preview.problem) return { answer: preview, isStale: true }
    const isLive = !!previewed[which] && !answer.problem && (!answer.isStale || results.isAhead)
    if (isLive) return { answer, badge: 'Preview', isBusy: preview.isStale || answer.isStale }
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
      case 'uncorrected':
        return { name: 'Uncorrected', ...stateOf('uncorrected') }
      case 'corrected':
        return {
          name: 'Corrected',
          detail: results.correction && describe(results.correction),
          ...stateOf('corrected'),
        }
      case 'reference':
        return { name: reference.name, detail: reference.detail }
      case 'difference': {
        const hasReference = pictures.planes[pictures.cuts[0]]?.reference
        const detail = `corrected − ${hasReference ? reference.name.toLowerCase() : 'uncorrected'}`
        return { name: 'Difference', detail, ...stateOf('corrected'), answer: undefined }
      }
    }
  })
}
