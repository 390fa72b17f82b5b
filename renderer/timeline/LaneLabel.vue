<script setup lang="ts">
import { computed } from 'vue'
import { usePlayback } from '../stores/playback.ts'
import type { Lane, Plotted } from './lanes.ts'

const { lane, plotted } = defineProps<{ lane: Lane; plotted: Plotted }>()
const playback = usePlayback()
const box = computed(() => plotted.lanes[lane.id])
const atPlayhead = (values: ArrayLike<number>): string =>
  values[Math.max(0, playback.taken - 1)]
    .toFixed(2)
    .replace(/^-(?=0\.00)/, '')
    .replace('-', '−')
</script>

<template>
  <div v-if="box" class="lane" :style="{ top: `${box.top}px`, height: `${box.height}px` }">
    <div class="row figures" :style="{ width: `${plotted.left - 10}px` }">
      <span class="grow"
        >{{ lane.label }} <span class="muted">{{ lane.unit }}</span></span
      >
      <span
        v-for="curve in lane.curves"
        :key="curve.label"
        :title="`${curve.label} at the playhead`"
        :style="{ color: `var(--${curve.colour})` }"
      >
        <template v-if="lane.id === 'shift'">{{ curve.label }} </template>{{ atPlayhead(curve.y) }}
      </span>
    </div>
  </div>
</template>

<style scoped>
.lane {
  position: absolute;
  right: 10px;
  left: 0;
  display: flex;
  border-top: 1px solid var(--line);
  font-size: 12px;
}
.row {
  gap: 6px;
}
</style>
