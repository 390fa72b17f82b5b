// What each pane shows: a cut through a finished image, or a preview where that cannot serve.
import { defineStore } from 'pinia'
import { computed, watchEffect } from 'vue'
import { CUT_AXES, CUTS, cutThrough, type Cut } from '../../src/export/view.ts'
import { sharedWindow, type Window } from '../../src/export/window.ts'
import { range } from '../../src/numerics/statistics.ts'
import type { Image, Plane } from '../../src/scan/image.ts'

import { useAnswer } from '../api/use-answer.ts'
import type { Shading } from '../images/shading.ts'
import { useDisplay } from './display.ts'
import { useLayout } from './layout.ts'
import { usePlayback } from './playback.ts'
import { usePosition } from './position.ts'
import { useReference } from './reference.ts'
import { useResults } from './results.ts'

export type Series = 'uncorrected' | 'corrected' | 'reference' | 'pinned' | 'difference'
type Planes = Partial<Record<Series, Plane>>

const MOST_TILES = 30

export const usePictures = defineStore('pictures', () => {
  const [results, reference, playback] = [useResults(), useReference(), usePlayback()]
  const [display, position, layout] = [useDisplay(), usePosition(), useLayout()]

  /** The finished images hold neither phase, nor single coils, nor a part of the scan. */
  const isPartial = computed(
    () => !playback.isAtEnd || display.scale === 'phase' || position.coil !== undefined,
  )
  const cuts = computed((): Cut[] => {
    if (isPartial.value || position.matrix[2] === 1) return ['xy']
    return display.cut === 'all' ? [...CUTS] : [display.cut === 'mosaic' ? 'xy' : display.cut]
  })

  const preview = useAnswer(
    'preview',
    () =>
      results.setup &&
      results.image &&
      layout.tab === 'compare' &&
      (isPartial.value || results.isAhead)
        ? {
            setup: results.setup.id,
            index: position.scanIndex,
            taken: playback.taken,
            part: display.scale === 'phase' ? 'phase' : 'magnitude',
            coil: position.coil,
            withUncorrected: isPartial.value,
          }
        : undefined,
    { label: 'Preview', streams: true, forgets: true },
  )
  const previewed = computed((): Planes => {
    const { value } = preview
    const fits =
      value?.corrected.width === position.matrix[0] && value.corrected.height === position.matrix[1]
    if (!fits) return {}
    return isPartial.value ? value : results.isAhead ? { corrected: value.corrected } : {}
  })

  watchEffect(() => {
    const follows =
      isPartial.value && layout.tab === 'compare' && !!results.image && !preview.problem
    playback.drawn = follows ? (preview.value?.taken ?? 0) : undefined
  })

  /** Only the slice on show has a preview. */
  function planesOf(cut: Cut, slice = position.voxel[CUT_AXES[cut][2]]): Planes {
    function through(image?: Image, { frame, echo } = position.index): Plane | undefined {
      if (image?.matrix.join() !== position.matrix.join() || echo >= image.echoes) return undefined
      const index = { frame: image.frames === 1 ? 0 : frame, echo, slice }
      return index.frame < image.frames ? cutThrough(image, index, cut) : undefined
    }
    const live = cut === 'xy' && slice === position.index.slice ? previewed.value : {}
    const uncorrected =
      live.uncorrected ?? through(results.uncorrected.value?.image, position.scanIndex)
    const corrected = live.corrected ?? through(results.corrected.value?.image)
    const isComparable = display.scale !== 'phase' && position.coil === undefined
    const [target, pinned] = isComparable
      ? [reference.image, reference.pinImage].map((image) => through(image))
      : []
    const baseline = target ?? pinned ?? uncorrected
    const difference = corrected &&
      baseline && {
        ...corrected,
        values: corrected.values.map((value, i) => value - baseline.values[i]),
      }
    return { uncorrected, corrected, reference: target, pinned, difference }
  }

  const isMosaic = computed(
    () => display.cut === 'mosaic' && !isPartial.value && position.matrix[2] > 1,
  )
  const mosaic = computed(() => {
    const count = Math.min(MOST_TILES, position.matrix[2])
    return range(count).map((tile) => {
      const slice = Math.floor(((tile + 0.5) * position.matrix[2]) / count)
      return { slice, planes: planesOf('xy', slice) }
    })
  })
  const planes = computed((): Partial<Record<Cut, Planes>> =>
    Object.fromEntries(cuts.value.map((cut) => [cut, planesOf(cut)])),
  )
  /** What the others are measured against. */
  const baseline = computed(
    () =>
      (['reference', 'pinned'] as const).find((one) => planes.value[cuts.value[0]]?.[one]) ??
      'uncorrected',
  )
  const usualWindow = computed((): Window => sharedWindow(results.image?.values ?? [1]))
  const shading = computed((): Shading =>
    display.scale === 'phase'
      ? {
          window: display.window ?? [-180, 180],
          colourMap: display.colourMap === 'grey' ? 'cyclic' : display.colourMap,
        }
      : {
          window: display.window ?? usualWindow.value,
          colourMap: display.colourMap,
          isLog: display.scale === 'log',
        },
  )
  const differenceShading = computed((): Shading => {
    const [low, high] = shading.value.window
    const reach = (high - low) / display.differenceGain
    return { window: [-reach, reach], colourMap: 'signed' }
  })

  return {
    isPartial,
    cuts,
    preview,
    previewed,
    planes,
    isMosaic,
    mosaic,
    usualWindow,
    baseline,
    shading,
    differenceShading,
  }
})
