import { computed, type ComputedRef } from 'vue'
import { errorFigures, type ErrorFigures, type RegionMask } from '../../src/measure/errors.ts'
import type { Plane } from '../../src/scan/image.ts'
import type { Colour } from '../components/use-chart.ts'
import { usePictures } from '../stores/pictures.ts'
import { usePlayback } from '../stores/playback.ts'
import { useRecipe } from '../stores/recipe.ts'

export interface Measured {
  name: string
  colour: Colour
  plane: Plane
  /** Absent for the image that the others are measured against. */
  errors?: (region?: RegionMask) => ErrorFigures
}

/** The images on show, each with its errors against the baseline. */
export function useMeasured(): ComputedRef<Measured[]> {
  const [pictures, playback, recipe] = [usePictures(), usePlayback(), useRecipe()]
  // The errors take too long to follow a movie, so they wait until it rests.
  const isMoving = computed(() => playback.isPlaying || !!recipe.draft)
  return computed(() => {
    const planes = pictures.planes[pictures.cuts[0]] ?? {}
    const baseline = planes[pictures.baseline]
    const images = [
      { name: 'Uncorrected', colour: 'warning', plane: planes.uncorrected },
      { name: 'Corrected', colour: 'accent', plane: planes.corrected },
      { name: 'Pinned', colour: 'violet', plane: planes.pinned },
      { name: 'Reference', colour: 'muted', plane: planes.reference },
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
