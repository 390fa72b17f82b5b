import { defineStore } from 'pinia'
import { computed } from 'vue'
import {
  fieldOverlay,
  type FieldOverlay,
  type FieldVolume,
} from '../../src/export/field/overlay.ts'
import { CUT_AXES, cutThrough, type Cut } from '../../src/export/view.ts'
import { fieldsOn } from '../../src/motion/warp/field-image.ts'
import { useDisplay } from './display.ts'
import { usePosition } from './position.ts'
import { useResults } from './results.ts'

/** The displacement field of a warp, over the corrected image. */
export const useField = defineStore('field', () => {
  const [results, display, position] = [useResults(), useDisplay(), usePosition()]
  const result = computed(() => (results.corrected.isStale ? undefined : results.corrected.value))
  const exists = computed(() => !!result.value?.correction.fields)
  const style = computed(() =>
    exists.value && display.field !== 'off' ? display.field : undefined,
  )
  const volume = computed((): FieldVolume | undefined => {
    if (!result.value?.correction.fields) return undefined
    const { correction, image, voxelMm } = result.value
    return { image: fieldsOn(correction.fields ?? [], image.matrix, voxelMm), voxelMm }
  })

  function overlayOn(cut: Cut): FieldOverlay | undefined {
    if (!style.value || !result.value || !volume.value) return undefined
    const slice = position.voxel[CUT_AXES[cut][2]]
    const picture = cutThrough(result.value.image, { ...position.index, slice }, cut)
    return fieldOverlay(volume.value, picture, slice, cut)
  }

  return { exists, style, overlayOn }
})
