// What the images are held against: a file, and beside it the result of a pinned recipe.
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { Turn } from '../../src/export/view.ts'
import { bestScale } from '../../src/measure/compare.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { plainRecipe } from '../../src/protocol/plain-recipe.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import type { Work } from '../../src/protocol/work.ts'
import { fileName } from '../../src/scan/files.ts'
import type { Image } from '../../src/scan/image.ts'
import { useAnswer } from '../api/use-answer.ts'
import { useLayout } from './layout.ts'
import { useRecipe } from './recipe.ts'
import { useResults } from './results.ts'
import { useScan } from './scan.ts'

/** Motion alone does not change an image's brightness by this factor. */
const OTHER_SCALE = 2

export const useReference = defineStore('reference', () => {
  const [scan, recipe, results, layout] = [useScan(), useRecipe(), useResults(), useLayout()]
  const path = shallowRef<string>()
  const pinned = shallowRef<Recipe>()
  const chosenFit = shallowRef<boolean>()
  const referenceTurn = shallowRef<Turn>()

  const question = (source?: string | Recipe, turn?: Turn): RequestOf<'reference'> | undefined =>
    scan.path && source && !results.uncorrected.isStale
      ? { path: scan.path, recipe: plainRecipe(recipe.current), source, turn }
      : undefined
  const answer = useAnswer('reference', () => question(path.value, referenceTurn.value), {
    label: 'Reference',
    forgets: true,
  })
  const pinAnswer = useAnswer(
    'reference',
    () => question(pinned.value && { ...pinned.value, matrix: recipe.current.matrix }),
    {
      label: 'Pinned',
      forgets: true,
    },
  )
  const read = computed(() => (answer.isStale ? undefined : answer.value))

  /** Brings the reference to the scale of the image, over the whole volume, as an export does. */
  function factorTo(image?: Image): number {
    const values = read.value?.values
    if (!values || !image || image.values.length < values.length) return 1
    return 1 / bestScale(image.values.subarray(0, values.length), values)
  }
  const isForeign = computed(
    () =>
      !!read.value?.isPicture ||
      Math.abs(Math.log(factorTo(results.image))) > Math.log(OTHER_SCALE),
  )
  const fitsScale = computed({
    get: () => chosenFit.value ?? isForeign.value,
    set: (fits) => (chosenFit.value = fits),
  })
  const image = computed((): Image | undefined => {
    if (!read.value || !fitsScale.value) return read.value
    const factor = factorTo(results.corrected.value?.image ?? results.image)
    return { ...read.value, values: read.value.values.map((value) => value * factor) }
  })
  const pinImage = computed(() => (pinAnswer.isStale ? undefined : pinAnswer.value))

  const detail = computed(
    () => fileName(path.value ?? '') + (fitsScale.value ? ' · scale fitted' : ''),
  )
  const pinDetail = computed(() => {
    const { dixon, motion, poses, method, fill, combine } = pinned.value ?? {}
    return [dixon, poses ? `poses of ${poses.name}` : `motion ${motion}`, method, fill, combine]
      .filter(Boolean)
      .join(' · ')
  })
  /** What an export measures against. */
  const choice = computed((): RequestOf<'previewFigure'>['reference'] =>
    path.value
      ? { source: path.value, fitScale: fitsScale.value, turn: referenceTurn.value }
      : pinned.value && { source: pinned.value, fitScale: false },
  )

  /** Work of the first release kept a pinned recipe in the place of the reference. */
  function begin({ reference, ...work }: Partial<Work>): void {
    path.value = typeof reference === 'string' ? reference : undefined
    pinned.value = typeof reference === 'object' ? reference : work.pinned
    chosenFit.value = work.referenceFit
    referenceTurn.value = work.referenceTurn
  }

  function show(file: string): void {
    begin({ reference: file, pinned: pinned.value })
    layout.saved.showReference = true
  }

  return {
    path,
    pinned,
    chosenFit,
    referenceTurn,
    fitsScale,
    answer,
    pinAnswer,
    image,
    pinImage,
    detail,
    pinDetail,
    choice,
    begin,
    show,
  }
})
