import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { uncorrectedRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import type { Setup } from '../../src/protocol/answers.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { withoutRepeats } from '../../src/scan/notes.ts'
import { useAnswer } from '../api/use-answer.ts'
import { useRecipe } from './recipe.ts'
import { useScan } from './scan.ts'

/** Whether the correction follows from the recipe without a search through the data. */
function isImmediate({ motion, trace, traceOffset, traceGain, offResonance }: Recipe): boolean {
  const gain = traceGain ?? (trace?.isBelt && 'auto')
  return !['rigid', 'auto'].includes(motion) && ![traceOffset, gain, offResonance].includes('auto')
}

/** The open scan's images and correction, which follow the recipe. */
export const useResults = defineStore('results', () => {
  const [scan, recipe] = [useScan(), useRecipe()]
  const job = (wanted: Recipe | false): RequestOf<'correct'> | undefined =>
    scan.path && wanted ? { path: scan.path, recipe: wanted } : undefined

  const plain = computed(() => uncorrectedRecipe(recipe.current))
  const read = useAnswer('correct', () => job({ ...plain.value, offResonance: undefined }), {
    label: 'Reading the scan',
  })
  const isRead = computed(() => !read.isStale)
  const planned = useAnswer(
    'correct',
    () => job(isRead.value && (!!recipe.draft || isImmediate(recipe.shown)) && recipe.shown),
    { label: 'Correcting', streams: true },
  )
  const uncorrected = useAnswer('reconstruct', () => job(isRead.value && plain.value), {
    label: 'Uncorrected',
  })
  const corrected = useAnswer(
    'reconstruct',
    () => job(isRead.value && !recipe.draft && recipe.current),
    { label: 'Corrected' },
  )

  /** The newest correction, which a drag keeps ahead of the corrected image. */
  const latest = shallowRef<Setup>()
  watch(
    () => planned.value,
    (answer) => (latest.value = answer),
    { flush: 'sync' },
  )
  const setup = computed(() => {
    if (!corrected.isStale) return corrected.value
    if (!planned.isStale) return planned.value
    return corrected.problem ? read.value : (latest.value ?? read.value)
  })
  watch(
    () => corrected.value,
    (answer) => (latest.value = answer),
    { flush: 'sync' },
  )

  /** True while a preview can stand in for the corrected image. */
  const isAhead = computed(
    () => corrected.isStale && !uncorrected.isStale && (!!recipe.draft || !planned.isStale),
  )
  const info = computed(() => read.value?.scan)
  const correction = computed(() => setup.value?.correction)
  const image = computed(() => (uncorrected.value ?? corrected.value)?.image)
  const notes = computed(() =>
    withoutRepeats(
      [read.value, uncorrected.value, setup.value].flatMap((answer) => answer?.notes ?? []),
    ),
  )

  return { read, uncorrected, corrected, setup, isAhead, info, correction, image, notes }
})
