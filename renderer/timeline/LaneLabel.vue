<script setup lang="ts">
import { computed } from 'vue'
import { extent } from '../../src/numerics/statistics.ts'
import { formatFixed } from '../images/format.ts'
import { usePlayback } from '../stores/playback.ts'
import type { Lane, Plotted } from './lanes.ts'

const { lane, plotted } = defineProps<{ lane: Lane; plotted: Plotted }>()
const TWO_LINES_PX = 34
const playback = usePlayback()
const box = computed(() => plotted.lanes[lane.id])
const span = computed(() =>
  extent(lane.curves.flatMap(({ y }) => extent(y)))
    .map(formatFixed)
    .join(' to '),
)
const readings = computed(() =>
  lane.curves.map(({ label, colour, y }) => ({
    colour,
    text:
      (lane.id === 'shift' ? `${label} ` : '') + formatFixed(y[Math.max(0, playback.taken - 1)]),
  })),
)
</script>

<template>
  <div
    v-if="box"
    class="lane figures"
    :class="lane.id"
    :style="{ top: `${box.top}px`, height: `${box.height}px` }"
  >
    <div :style="{ width: `${plotted.left - 10}px` }">
      <div class="row">
        <span class="grow"
          >{{ lane.label }} <span class="muted">{{ lane.unit }}</span></span
        >
        <span
          v-for="{ colour, text } in readings"
          :key="colour"
          title="At the playhead"
          :style="{ color: `var(--${colour})` }"
          >{{ text }}</span
        >
      </div>
      <p v-if="lane.weight >= 2 && box.height >= TWO_LINES_PX" class="muted">{{ span }}</p>
    </div>
  </div>
</template>

<style scoped>
.lane {
  position: absolute;
  right: 10px;
  left: 0;
  display: flex;
  align-items: center;
  border-top: 1px solid var(--line);
  font-size: 12px;
  line-height: 1.3;
}
.trace {
  align-items: start;
  padding-top: 5px;
}
p {
  font-size: 11px;
}
</style>
