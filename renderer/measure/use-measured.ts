import { computed, type ComputedRef } from 'vue'
import { errorFigures, type ErrorFigures, type RegionMask } from '../../src/measure/errors.ts'
import type { Plane } from '../../src/scan/image.ts'
import type { Colour } from '../components/use-chart.ts'
import { usePictures } from '../stores/pictures.ts'
import { usePlayback } from '../stores/playback.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useReference } from '../stores/reference.ts'

export interface Measured {
  name: string
  colour: Colour
  plane: Plane
  /** Absent for the image that the others are measured against. */
  errors?: (region?: RegionMask) => ErrorFigures
}

/** The images on show, each with its errors against the reference, or else the uncorrected image. */
export function useMeasured(): ComputedRef<Measured[]> {
  const [pictures, reference, playback, recipe] = [
    usePictures(),
    useReference(),
    usePlayback(),
    useRecipe(),
  ]
  // The errors take too long to follow a movie, so they wait until it rests.
  const isMoving = computed(() => playback.isPlaying || !!recipe.draft)
  return computed(() => {
    const { uncorrected, corrected, reference: target } = pictures.planes[pictures.cuts[0]] ?? {}
    const baseline = target ?? uncorrected
    const images = [
      { name: 'Uncorrected', colour: 'warning', plane: uncorrected },
      { name: 'Corrected', colour: 'accent', plane: corrected },
      { name: reference.name, colour: 'muted', plane: target },
    ] as const
    return images.flatMap(({ plane, ...rest }) => {
      if (!plane) return []
      const hasErrors = baseline && plane !== baseline && !isMoving.value
      return [
        {
          ...rest,
          plane,
          errors: hasErrors
            ? errorFigures(plane.values, baseline.values, plane.width, plane.height)
            : undefined,
        },
      ]
    })
  })
}
