import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { Work } from '../../src/protocol/work.ts'
import { fileName } from '../../src/scan/files.ts'
import { useAnswer } from '../api/use-answer.ts'
import { useResults } from './results.ts'
import { useScan } from './scan.ts'

/** What the images are measured against: an image file, or the result of a pinned recipe. */
export const useReference = defineStore('reference', () => {
  const [scan, results] = [useScan(), useResults()]
  const source = shallowRef<Work['reference']>()
  /** For a reference from elsewhere, whose values are on another scale. */
  const fitsScale = ref(false)

  const file = useAnswer(
    'image',
    () => (typeof source.value === 'string' ? { path: source.value } : undefined),
    { label: 'Reading the reference' },
  )
  const pinned = useAnswer(
    'reconstruct',
    () =>
      scan.path && results.image && typeof source.value === 'object'
        ? { path: scan.path, recipe: source.value }
        : undefined,
    { label: 'Pinned result' },
  )
  const answer = computed(() => (typeof source.value === 'string' ? file : pinned))
  const found = computed(() => (answer.value.isStale ? undefined : answer.value.value?.image))

  const problem = computed(() => {
    const [own, other] = [results.image, found.value].map((image) => image?.matrix.join('×'))
    if (!own || !other || own === other) return answer.value.problem
    return {
      message: `The reference is ${other}, and this image is ${own}.\nSet the matrix in the recipe to match it, or choose another reference.`,
    }
  })
  const image = computed(() => (problem.value ? undefined : found.value))
  const name = computed(() => (typeof source.value === 'object' ? 'Pinned' : 'Reference'))
  const detail = computed(() => {
    if (typeof source.value !== 'object') return fileName(source.value ?? '')
    const { motion, method, fill, combine } = source.value
    return [`motion ${motion}`, method, fill, combine].filter(Boolean).join(' · ')
  })

  return { source, fitsScale, image, problem, name, detail }
})
