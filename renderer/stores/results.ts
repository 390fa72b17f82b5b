import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { shownPoses } from '../../src/export/pose-series.ts'
import { uncorrectedRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import type { Setup } from '../../src/protocol/answers.ts'
import { plainRecipe } from '../../src/protocol/plain-recipe.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { withoutRepeats } from '../../src/scan/notes.ts'
import { expandMatrix } from '../../src/scan/scan.ts'
import { useAnswer } from '../api/use-answer.ts'
import { useRecipe } from './recipe.ts'
import { useScan } from './scan.ts'

const FOLLOWERS: Recipe['motion'][] = ['none', 'mask', 'shift']

/** Whether the correction follows from the recipe without a search through the data. */
function isImmediate(recipe: Recipe): boolean {
  const { motion, trace, traceOffset, traceGain, offResonance, maskIntervals, search } = recipe
  const isGiven =
    motion === 'none' || (motion === 'mask' ? !!(trace ?? maskIntervals) : !!trace && !search)
  const gain = traceGain ?? (trace?.isBelt && motion === 'shift' && 'auto')
  const searches = [traceOffset, gain, offResonance].includes('auto')
  return !searches && isGiven && FOLLOWERS.includes(motion)
}

function correctsNothing(recipe: Recipe): boolean {
  const { motion, poses, fill, dropShots, removeCentre, removePeriphery } = recipe
  const drops = dropShots?.length || removeCentre || removePeriphery
  return motion === 'none' && !poses && !fill && !drops
}

/** A recipe that corrects nothing shares its reconstruction with the uncorrected image. */
function simplest(recipe: Recipe): Recipe {
  return correctsNothing(recipe) && isImmediate(recipe) ? plainRecipe(recipe) : recipe
}

/** The open scan's images and correction, which follow the recipe. */
export const useResults = defineStore('results', () => {
  const [scan, recipe] = [useScan(), useRecipe()]
  const job = (wanted: Recipe | false): RequestOf<'correct'> | undefined =>
    scan.path && wanted ? { path: scan.path, recipe: wanted } : undefined

  const read = useAnswer(
    'correct',
    () => job({ ...uncorrectedRecipe(recipe.current), offResonance: undefined }),
    { label: 'Reading the scan' },
  )
  const isRead = computed(() => !!read.value && !read.problem)
  const plans = computed(() =>
    recipe.draft ? FOLLOWERS.includes(recipe.draft.motion) : isImmediate(recipe.current),
  )
  const planned = useAnswer('correct', () => job(isRead.value && plans.value && recipe.shown), {
    label: 'Correcting',
    streams: true,
  })
  const uncorrected = useAnswer(
    'reconstruct',
    () => job(isRead.value && plainRecipe(recipe.current)),
    { label: 'Uncorrected' },
  )
  const corrected = useAnswer(
    'reconstruct',
    () => job(isRead.value && !recipe.draft && simplest(recipe.current)),
    { label: 'Corrected' },
  )

  /** The newest correction. One that needs no search comes ahead of its image. */
  const setup = shallowRef<Setup>()
  watch(
    () => {
      const source = plans.value ? planned : corrected
      return source.problem ? read.value : source.isStale ? undefined : source.value
    },
    (fresh) => (setup.value = fresh ?? setup.value),
    { flush: 'sync' },
  )
  watch(
    () => planned.value,
    (answer) => recipe.draft && (setup.value = answer),
    { flush: 'sync' },
  )
  watch(
    () => read.value,
    (answer) => (setup.value = answer && (setup.value ?? answer)),
    { flush: 'sync' },
  )

  /** True while a preview can stand in for the corrected image. */
  const isAhead = computed(
    () =>
      plans.value &&
      corrected.isStale &&
      !uncorrected.isStale &&
      (!!recipe.draft || !planned.isStale),
  )
  const info = computed(() => setup.value?.scan)
  const correction = computed(() => setup.value?.correction)
  const image = computed(() => (uncorrected.value ?? corrected.value)?.image)
  const grid = computed(() => (uncorrected.value ?? corrected.value)?.grid)
  /** True while the corrected image would only repeat the uncorrected one. */
  const isIdle = computed(() => correctsNothing(recipe.shown))
  const poses = computed(() => {
    if (!setup.value) return undefined
    const { scan, correction } = setup.value
    return shownPoses(correction, expandMatrix(recipe.current.matrix, scan.matrix), scan.fovMm)
  })
  const notes = computed(() => {
    const answers = [
      read.value,
      uncorrected.value,
      setup.value,
      corrected.isStale ? undefined : corrected.value,
    ]
    return withoutRepeats(answers.flatMap((answer) => answer?.notes ?? []))
  })

  return {
    read,
    planned,
    uncorrected,
    corrected,
    setup,
    isAhead,
    info,
    correction,
    image,
    grid,
    isIdle,
    poses,
    notes,
  }
})
