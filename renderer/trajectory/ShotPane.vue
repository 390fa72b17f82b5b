<script setup lang="ts">
import { computed, ref, useTemplateRef, watchPostEffect } from 'vue'
import { rounded } from '../../src/scan/notes.ts'
import { arrowStep, drag } from '../components/drag.ts'
import { useSize } from '../components/use-size.ts'
import PaneFrame from '../images/PaneFrame.vue'
import ScaleBar from '../images/ScaleBar.vue'
import { HOME, zoomed, type Camera } from '../images/viewport.ts'
import { drawShots, type ShotDrawing } from './draw-shots.ts'

const { drawing } = defineProps<{ name: string; detail?: string; drawing: ShotDrawing }>()
const camera = defineModel<Camera>({ required: true })
const canvas = useTemplateRef('canvas')
const size = useSize(canvas)
const isComplete = ref(true)
/** CSS pixels for one cycle per pixel, before zooming. */
const fittedPx = computed(() => 0.96 * Math.min(size.value.width, size.value.height))

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d')
  if (!context) return
  const [{ width, height }, { x, y, zoom }] = [size.value, camera.value]
  Object.assign(context.canvas, {
    width: width * devicePixelRatio,
    height: height * devicePixelRatio,
  })
  const matrix = new DOMMatrix()
    .scale(devicePixelRatio)
    .translate(width / 2 + x * fittedPx.value, height / 2 + y * fittedPx.value)
    .scale(zoom * fittedPx.value)
  isComplete.value = drawShots(context, matrix, drawing)
})

function panBy(from: Camera, xPx: number, yPx: number): void {
  camera.value = { ...from, x: from.x + xPx / fittedPx.value, y: from.y + yPx / fittedPx.value }
}

function grab(start: PointerEvent): void {
  const from = camera.value
  drag(start, ({ clientX, clientY }) =>
    panBy(from, clientX - start.clientX, clientY - start.clientY),
  )
}

function nudge(event: KeyboardEvent): void {
  const step = arrowStep(event)
  if (step) panBy(camera.value, -20 * step[0], -20 * step[1])
}

function zoom({ deltaY, offsetX, offsetY }: WheelEvent): void {
  const about = {
    x: (offsetX - size.value.width / 2) / fittedPx.value,
    y: (offsetY - size.value.height / 2) / fittedPx.value,
  }
  camera.value = zoomed(camera.value, Math.exp(-deltaY / 400), about)
}
</script>

<template>
  <PaneFrame :name :detail :badge="isComplete ? undefined : 'Zoom in for the cells'">
    <canvas
      ref="canvas"
      class="fill"
      role="img"
      tabindex="0"
      :aria-label="`${name}, in kx and ky. The arrow keys pan.`"
      @pointerdown="grab"
      @keydown="nudge"
      @wheel.prevent="zoom"
      @dblclick="camera = HOME"
    />
    <template #footer>
      <ScaleBar class="grow" :scale="camera.zoom * fittedPx" unit="/px" />
      <span v-if="drawing.navigatorRadius" class="navigator"
        >○ navigator radius {{ rounded(drawing.navigatorRadius) }} /px</span
      >
    </template>
  </PaneFrame>
</template>

<style scoped>
canvas {
  cursor: grab;
  touch-action: none;
}
.navigator {
  margin-left: auto;
  color: var(--amber);
}
</style>
