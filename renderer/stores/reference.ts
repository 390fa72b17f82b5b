import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { plainRecipe } from '../../src/protocol/plain-recipe.ts'
import type { Work } from '../../src/protocol/work.ts'
import { fileName } from '../../src/scan/files.ts'
import { useAnswer } from '../api/use-answer.ts'
import { useLayout } from './layout.ts'
import { useRecipe } from './recipe.ts'
import { useResults } from './results.ts'
import { useScan } from './scan.ts'

/** What the images are measured against: an image file, or the result of a pinned recipe. */
export const useReference = defineStore('reference', () => {
  const [scan, recipe, results, layout] = [useScan(), useRecipe(), useResults(), useLayout()]
  const source = shallowRef<Work['reference']>()
  /** For a reference from elsewhere, whose values are on another scale. */
  const fitsScale = ref(false)

  const answer = useAnswer(
    'reference',
    () =>
      scan.path && source.value && !results.uncorrected.isStale
        ? { path: scan.path, recipe: plainRecipe(recipe.current), source: source.value }
        : undefined,
    { label: 'Reference', forgets: true },
  )
  const image = computed(() => (answer.isStale ? undefined : answer.value))
  const name = computed(() => (typeof source.value === 'object' ? 'Pinned' : 'Reference'))
  const detail = computed(() => {
    if (typeof source.value !== 'object') return fileName(source.value ?? '')
    const { dixon, motion, poses, method, fill, combine } = source.value
    return [dixon, poses ? `poses of ${poses.name}` : `motion ${motion}`, method, fill, combine]
      .filter(Boolean)
      .join(' · ')
  })

  function show(next: Work['reference']): void {
    source.value = next
    layout.saved.showReference = true
  }

  return { show, source, fitsScale, answer, image, name, detail }
})
