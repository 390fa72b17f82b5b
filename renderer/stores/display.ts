import { defineStore } from 'pinia'
import { computed, ref, shallowReactive, shallowRef, toRefs } from 'vue'
import type { Cut, Turn } from '../../src/export/view.ts'
import type { Region } from '../../src/measure/regions.ts'
import { lookSchema, type Look } from '../../src/protocol/work.ts'
import { HOME, zoomed, type Camera } from '../images/viewport.ts'
import { useLayout } from './layout.ts'

type Tool = 'pan' | 'window' | 'line' | Region['shape']

/** How the images are drawn. Every pane follows it, which links them. */
export const useDisplay = defineStore('display', () => {
  const layout = useLayout()
  const untouched = { window: undefined as Look['window'], camera: HOME, turn: {} as Turn }
  const state = shallowReactive({ ...lookSchema.parse({}), ...untouched })
  const look = computed((): Look => ({ ...state }))
  const tool = ref<Tool>('pan')
  /** Those of the trajectory and of k-space, which are zoomed for other reasons than the image. */
  const shotCamera = shallowRef<Camera>(HOME)
  const kspaceCamera = shallowRef<Camera>(HOME)
  /** The pixel under the pointer, which every pane of that cut reads out. */
  const pointer = shallowRef<{ cut: Cut; x: number; y: number }>()
  /** The name of the pane that has the stage to itself. */
  const maximised = ref<string>()

  /** A scan that has no look of its own keeps the colours and the comparison of the last. */
  function begin(saved?: Look): void {
    reset()
    Object.assign(state, { cut: 'xy', scale: 'magnitude', ...saved })
    maximised.value = undefined
  }

  function zoom(factor: number): void {
    if (layout.tab === 'trajectory') shotCamera.value = zoomed(shotCamera.value, factor)
    else state.camera = zoomed(state.camera, factor)
  }

  function reset(): void {
    Object.assign(state, untouched)
    shotCamera.value = kspaceCamera.value = HOME
  }

  function showScale(scale: Look['scale'] = 'magnitude'): void {
    Object.assign(state, { scale, window: undefined })
  }

  return {
    ...toRefs(state),
    look,
    tool,
    shotCamera,
    kspaceCamera,
    pointer,
    maximised,
    begin,
    zoom,
    reset,
    showScale,
  }
})
