<script setup lang="ts">
import { shallowRef, watchEffect } from 'vue'
import type { Point } from '../../src/measure/regions.ts'
import { clamp } from '../../src/numerics/statistics.ts'
import type { FigurePreview } from '../../src/protocol/export.ts'
import { useComposer, type Place } from './composer.ts'

/** As a share of the picture. Anything shorter is a click. */
const SHORTEST_DRAG = 0.04

const { preview } = defineProps<{ preview: FigurePreview }>()
const composer = useComposer()
const url = shallowRef<string>()
const drag = shallowRef<{ panel: number; from: Point; to: Point }>()

watchEffect((onCleanup) => {
  const made = (url.value = URL.createObjectURL(new Blob([preview.svg], { type: 'image/svg+xml' })))
  onCleanup(() => URL.revokeObjectURL(made))
})

const percent = (share: number): string => `${100 * share}%`
const isSelected = (place?: Place): boolean =>
  place?.row === composer.selected.row && place.column === composer.selected.column

function pointOf({ currentTarget, clientX, clientY }: PointerEvent): Point {
  const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect()
  const share = (value: number): number => Number(clamp(value, 0, 1).toFixed(3))
  return [share((clientX - left) / width), share((clientY - top) / height)]
}

function press(panel: number, event: PointerEvent): void {
  composer.selected = composer.places[panel] ?? composer.selected
  if (!composer.panel || !('arrows' in composer.panel)) return
  ;(event.currentTarget as Element).setPointerCapture(event.pointerId)
  drag.value = { panel, from: pointOf(event), to: pointOf(event) }
}

function release(): void {
  const [{ panel, tool }, drawn] = [composer, drag.value]
  drag.value = undefined
  if (!drawn || !panel || !('arrows' in panel)) return
  const { from, to } = drawn
  const size = Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]))
  if (size < SHORTEST_DRAG) return
  if (tool === 'arrow') panel.arrows.push({ from, to })
  else
    panel.inset = {
      x: (from[0] + to[0]) / 2,
      y: (from[1] + to[1]) / 2,
      size,
      across: panel.inset?.across,
    }
}
</script>

<template>
  <div class="sheet" :style="{ '--aspect': preview.widthMm / preview.heightMm }">
    <img :src="url" alt="Preview of the figure" draggable="false" />
    <svg
      v-for="(box, n) in preview.boxes"
      :key="n"
      aria-hidden="true"
      :class="{ selected: isSelected(composer.places[n]) }"
      :style="{
        left: percent(box.x),
        top: percent(box.y),
        width: percent(box.width),
        height: percent(box.height),
      }"
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      @pointerdown="press(n, $event)"
      @pointermove="drag &&= { ...drag, to: pointOf($event) }"
      @pointerup="release"
    >
      <path
        v-if="drag?.panel === n"
        :d="
          composer.tool === 'arrow'
            ? `M${drag.from}L${drag.to}`
            : `M${drag.from}H${drag.to[0]}V${drag.to[1]}H${drag.from[0]}Z`
        "
      />
    </svg>
  </div>
</template>

<style scoped>
.sheet {
  position: relative;
  width: min(100cqw - 48px, (100cqh - 48px) * var(--aspect));
  background: #fff;
  box-shadow:
    0 0 0 10px #fff,
    0 2px 18px 8px #0003;
}
img {
  display: block;
  width: 100%;
  aspect-ratio: var(--aspect);
}
svg {
  position: absolute;
  cursor: crosshair;
  touch-action: none;
}
svg:hover,
svg.selected {
  outline: 2px solid #14b8a6;
}
svg:not(.selected):hover {
  outline-style: dashed;
}
path {
  fill: none;
  stroke: #ffd23f;
  stroke-width: 2px;
  vector-effect: non-scaling-stroke;
}
</style>
