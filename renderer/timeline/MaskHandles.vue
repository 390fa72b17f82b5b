<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import type { Interval } from '../../src/motion/correction.ts'
import { clamp } from '../../src/numerics/statistics.ts'
import IconButton from '../components/IconButton.vue'
import { usePlayback } from '../stores/playback.ts'
import { useRecipe } from '../stores/recipe.ts'
import DragHandle from './DragHandle.vue'
import type { Plotted } from './lanes.ts'
import { useIntervals } from './use-intervals.ts'

const { plotted } = defineProps<{ plotted: Plotted }>()
const [playback, recipe] = [usePlayback(), useRecipe()]
const { intervals, sketch } = useIntervals()
const perPx = computed(() => playback.end / plotted.width)
const toPx = (timeS: number): number => clamp(timeS / perPx.value, 0, plotted.width)

function limitsOf([start, end]: Interval, edge: number): { min: number; max: number } {
  return edge === 0
    ? { min: 0, max: end - perPx.value }
    : { min: start + perPx.value, max: playback.end + perPx.value }
}

function moveEdge(index: number, edge: number, timeS: number): void {
  sketch(intervals.value.with(index, intervals.value[index].with(edge, timeS) as Interval))
}

function remove(index: number): void {
  sketch(intervals.value.toSpliced(index, 1))
  recipe.commit()
}
</script>

<template>
  <div
    v-for="(interval, i) in intervals"
    :key="i"
    class="interval"
    :style="{
      left: `${toPx(interval[0])}px`,
      width: `${toPx(interval[1]) - toPx(interval[0])}px`,
      height: `${plotted.bottom}px`,
    }"
  >
    <DragHandle
      v-for="(name, edge) in ['Start', 'End']"
      :key="name"
      class="edge"
      :label="`${name} of masked interval ${i + 1}`"
      unit="s"
      :value="clamp(interval[edge], 0, playback.end + perPx)"
      v-bind="limitsOf(interval, edge)"
      :per-px
      :style="{ left: `${100 * edge}%` }"
      @move="moveEdge(i, edge, $event)"
    />
    <IconButton
      class="remove"
      :icon="X"
      :label="`Remove masked interval ${i + 1}`"
      @pointerdown.stop
      @click="remove(i)"
    />
  </div>
</template>

<style scoped>
.interval {
  --control: 20px;
  position: absolute;
  background: var(--warning-wash);
  pointer-events: none;
}
.edge {
  width: 11px;
  height: 100%;
  background: linear-gradient(var(--warning) 0 0) 50% / 0 100% no-repeat;
  translate: -50% 0;
  pointer-events: auto;
}
.edge::after {
  content: '';
  position: absolute;
  inset: calc(67% - 7px) 4px auto;
  height: 14px;
  background: var(--warning);
  border-radius: 3px;
}
.edge:hover {
  background-size: 1px 100%;
}
.remove {
  position: absolute;
  bottom: 0;
  left: calc(50% - 10px);
  color: var(--warning);
  background: var(--surface);
  opacity: 0;
  pointer-events: auto;
}
.plot:hover .remove,
.remove:focus-visible {
  opacity: 1;
}
</style>
