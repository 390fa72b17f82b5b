import { defineStore } from 'pinia'
import { ref, shallowRef, watch } from 'vue'
import type { ColourMap } from '../../src/export/colour-maps.ts'
import type { Window } from '../../src/export/window.ts'
import type { Region } from '../../src/measure/regions.ts'
import { HOME, UNTURNED, zoomed, type Camera, type Turn } from '../images/viewport.ts'
import { useLayout } from './layout.ts'
import { useScan } from './scan.ts'

type Tool = 'pan' | 'window' | 'line' | Region['shape']
type Blend = 'side' | 'wipe' | 'flicker' | 'checkerboard'
export type Cut = 'xy' | 'xz' | 'yz'

/** How the images are drawn. Every pane follows it, which links them. */
export const useDisplay = defineStore('display', () => {
  const [scan, layout] = [useScan(), useLayout()]
  const tool = ref<Tool>('pan')
  const blend = ref<Blend>('side')
  const cut = ref<Cut | 'all'>('xy')
  const scale = ref<'magnitude' | 'log' | 'phase'>('magnitude')
  const colourMap = ref<ColourMap>('grey')
  const isSmooth = ref(true)
  const differenceGain = ref(4)
  /** Undefined until the user sets it. */
  const window = shallowRef<Window>()
  const camera = shallowRef<Camera>(HOME)
  /** The trajectory's own, since k-space and the image are zoomed for different reasons. */
  const shotCamera = shallowRef<Camera>(HOME)
  const turn = shallowRef<Turn>(UNTURNED)
  /** The pixel under the pointer, which every pane of that cut reads out. */
  const pointer = shallowRef<{ cut: Cut; x: number; y: number }>()

  function zoom(factor: number): void {
    const shown = layout.tab === 'trajectory' ? shotCamera : camera
    shown.value = zoomed(shown.value, factor)
  }

  function reset(): void {
    camera.value = shotCamera.value = HOME
    turn.value = UNTURNED
    window.value = undefined
  }

  watch(scale, () => (window.value = undefined))
  watch(
    () => scan.opening,
    () => {
      reset()
      cut.value = 'xy'
      scale.value = 'magnitude'
    },
  )

  return {
    tool,
    blend,
    cut,
    scale,
    colourMap,
    isSmooth,
    differenceGain,
    window,
    camera,
    shotCamera,
    turn,
    pointer,
    zoom,
    reset,
  }
})
