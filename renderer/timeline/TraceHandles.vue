<script setup lang="ts">
import { computed } from 'vue'
import { slackS } from '../../src/motion/trace/alignment.ts'
import { extent } from '../../src/numerics/statistics.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { rounded } from '../../src/scan/notes.ts'
import { usePlayback } from '../stores/playback.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import DragHandle from './DragHandle.vue'
import type { Plotted } from './lanes.ts'
import { settledChoices } from './settled-choices.ts'

const { plotted } = defineProps<{ plotted: Plotted }>()
const [results, recipe, playback] = [useResults(), useRecipe(), usePlayback()]

const lane = computed(() => plotted.lanes.trace)
const mmPerPx = computed(() =>
  lane.value ? (lane.value.range[1] - lane.value.range[0]) / lane.value.height : 1,
)
const offsetS = computed(() => {
  const { traceOffset } = recipe.shown
  return typeof traceOffset === 'number'
    ? traceOffset
    : (results.correction?.alignment?.offsetS ?? 0)
})
/** Those at which the trace still covers the scan. */
const offsets = computed(() => {
  const { trace } = recipe.current
  const [first, last] = extent(trace?.timesS ?? [0])
  const slack = trace ? 0.9 * slackS(trace) : 0
  const [min, max] = extent([
    first - slack,
    Math.max(first, last - playback.end + slack),
    offsetS.value,
  ])
  return { min, max }
})
const hasRoom = computed(() => offsets.value.max - offsets.value.min > 0.02 * playback.end)
const threshold = computed(() => {
  const { restMm, thresholdMm } = results.correction?.mask ?? {}
  if (!lane.value || restMm === undefined || thresholdMm === undefined) return undefined
  const mm = recipe.shown.maskThreshold ?? thresholdMm
  const { top, range } = lane.value
  return { mm, top: (side: number) => `${top + (range[1] - restMm - side * mm) / mmPerPx.value}px` }
})

function sketch(changes: Partial<Recipe>): void {
  recipe.sketch({ ...settledChoices(recipe.shown, results.setup), ...changes })
}
</script>

<template>
  <template v-if="lane">
    <DragHandle
      class="offset"
      :title="
        hasRoom
          ? 'Drag the trace to set its offset'
          : 'The trace is no longer than the scan, so it has no room to move'
      "
      label="Trace offset"
      unit="s"
      :value="offsetS"
      v-bind="offsets"
      :per-px="-playback.end / plotted.width"
      :style="{ top: `${lane.top}px`, height: `${lane.height}px` }"
      @move="sketch({ traceOffset: $event })"
    >
      <span class="figures">{{ hasRoom ? '↔' : '' }} offset {{ rounded(offsetS, 4) }} s</span>
    </DragHandle>
    <template v-if="threshold">
      <DragHandle
        v-for="side in [-1, 1]"
        :key="side"
        class="threshold"
        :class="{ unused: recipe.shown.maskIntervals }"
        :label="side > 0 ? 'Threshold above rest' : 'Threshold below rest'"
        unit="mm"
        is-vertical
        :value="threshold.mm"
        :min="0.01"
        :max="Math.max(threshold.mm, lane.range[1] - lane.range[0])"
        :per-px="-side * mmPerPx"
        :style="{ top: threshold.top(side) }"
        @move="sketch({ maskThreshold: $event, maskIntervals: undefined })"
      >
        <span v-if="side > 0" class="figures">↕ ±{{ rounded(threshold.mm) }} mm</span>
      </DragHandle>
    </template>
  </template>
</template>

<style scoped>
.offset,
.threshold {
  width: 100%;
  font-size: 11px;
}
span {
  position: absolute;
  padding: 0 5px;
  background: var(--surface);
  border-radius: 4px;
}
.offset span {
  left: -5px;
  translate: calc(-1 * var(--labels)) 0;
  bottom: 2px;
  color: var(--muted);
}
.offset:hover span {
  color: var(--trace);
}
.threshold {
  height: 9px;
  color: var(--amber);
  background: repeating-linear-gradient(to right, currentColor 0 4px, #0000 0 8px) 0 50% / 100% 1px
    no-repeat;
  translate: 0 -50%;
}
.threshold:hover {
  background-size: 100% 2px;
}
.threshold span {
  bottom: 6px;
  left: 2px;
}
.unused {
  color: var(--muted);
}
</style>
