<script setup lang="ts">
import { computed, shallowRef, toRef, useTemplateRef } from 'vue'
import { plainRecipe } from '../../src/protocol/plain-recipe.ts'
import { kspacePainter } from '../../src/playback/paint-kspace.ts'
import { grouped, rounded } from '../../src/scan/notes.ts'
import { AS_STORED } from '../../src/scan/orientation.ts'
import { useAnswer } from '../api/use-answer.ts'
import AnswerStatus from '../components/AnswerStatus.vue'
import { useSize } from '../components/use-size.ts'
import { formatValue } from '../images/format.ts'
import PaneFrame from '../images/PaneFrame.vue'
import PixelCanvas from '../images/PixelCanvas.vue'
import { HOME, viewportOf, type Framing } from '../images/viewport.ts'
import { useDisplay } from '../stores/display.ts'
import { usePlayback } from '../stores/playback.ts'
import { usePosition } from '../stores/position.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import { useScan } from '../stores/scan.ts'
import { panFrom, zoomByWheel } from './camera-moves.ts'
import MaximiseButton from './MaximiseButton.vue'

const [results, playback, position] = [useResults(), usePlayback(), usePosition()]

const [scan, recipe] = [useScan(), useRecipe()]

const map = useAnswer(
  'kspace',
  () =>
    scan.path && results.info
      ? { path: scan.path, recipe: plainRecipe(recipe.current), index: position.slabIndex }
      : undefined,
  { label: 'k-space', streams: true },
)
const weights = computed(() => results.correction?.motion.weights)
const paint = computed(() => map.value && kspacePainter(map.value))
const pixels = computed(() =>
  map.value && paint.value && weights.value
    ? new ImageData(paint.value(weights.value, playback.taken), map.value.width)
    : undefined,
)
const framing = computed((): Framing => {
  const { width = 1, height = 1, pixelAspect = 1 } = map.value ?? {}
  return { width, height, spacing: [pixelAspect, 1], isInMm: false, orientation: AS_STORED }
})
const hasDropped = computed(() => weights.value?.some((weight) => weight < 1))

const camera = toRef(useDisplay(), 'kspaceCamera')
const size = useSize(useTemplateRef('surface'))
const viewport = computed(() => viewportOf(framing.value, camera.value, size.value))
const pointer = shallowRef<DOMPoint>()
const moves = {
  pointerdown: (event: PointerEvent) => panFrom(event, camera, viewport.value.fittedPx),
  pointermove: ({ offsetX: x, offsetY: y }: PointerEvent) => (pointer.value = new DOMPoint(x, y)),
  pointerleave: () => (pointer.value = undefined),
  dblclick: () => (camera.value = HOME),
  wheel(event: WheelEvent) {
    event.preventDefault()
    zoomByWheel(event, camera, viewport.value.fittedPx)
  },
}
const readout = computed(() => {
  if (!map.value || !pointer.value) return undefined
  const { width, height, axes, k, values, profiles } = map.value
  const at = viewport.value.matrix.inverse().transformPoint(pointer.value)
  const [x, y] = [at.x, at.y].map(Math.floor)
  if (x < 0 || y < 0 || x >= width || y >= height) return undefined
  const place = [x, y].map(
    (pixel, n) => `${axes[n]} ${rounded(k[n].first + pixel * k[n].step, k[n].step < 1 ? 2 : 6)}`,
  )
  const profile = profiles[y * width + x]
  const isTaken = profile >= 0 && profile < playback.taken
  return {
    place: place.join(', ').replaceAll('-', '−'),
    value: formatValue(isTaken ? values[y * width + x] : undefined),
  }
})
</script>

<template>
  <PaneFrame
    name="k-space"
    :detail="map.value && `${map.value.axes[0]} across, ${map.value.axes[1]} down`"
    :is-busy="map.isStale"
  >
    <template #actions><MaximiseButton pane="k-space" /></template>
    <div ref="surface" class="fill map" v-on="moves">
      <PixelCanvas :pixels :framing :camera :is-smooth="results.info?.kind !== 'cartesian'" />
    </div>
    <AnswerStatus :answer="map" />
    <template #footer>
      <span v-if="readout" class="row grow"
        >{{ readout.place }} <b>{{ readout.value }}</b></span
      >
      <span v-else class="grow clipped"
        >{{ grouped(playback.tally[0]) }} of {{ grouped(playback.tally[1]) }} profiles</span
      >
      <span v-if="hasDropped && !readout" class="dropped">● dropped</span>
    </template>
  </PaneFrame>
</template>

<style scoped>
.map {
  left: 8px;
  width: calc(100% - 16px);
  cursor: crosshair;
  touch-action: none;
}
b {
  color: var(--text);
  font-weight: 500;
}
.dropped {
  color: var(--warning);
}
</style>
