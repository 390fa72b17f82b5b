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
/** Three readings need a line of their own. */
const isStacked = computed(() => lane.curves.length > 2)
const readings = computed(() =>
  [...lane.curves, ...(lane.readout ? [{ label: '', colour: 'accent', y: lane.readout }] : [])].map(
    ({ label, colour, y }) => ({
      colour,
      text:
        (lane.id === 'shift' || lane.curves.length > 1 ? `${label} ` : '') +
        (lane.id === 'state' ? String : formatFixed)(y[Math.max(0, playback.taken - 1)]),
    }),
  ),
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
      <div class="row" :class="{ stacked: isStacked }">
        <span class="grow"
          >{{ lane.label }} <span class="muted">{{ lane.unit }}</span></span
        >
        <span v-if="isStacked" class="muted span">{{ span }}</span>
        <span
          v-for="{ colour, text } in readings"
          :key="colour"
          class="reading"
          title="At the playhead"
          :style="{ color: `var(--${colour})` }"
          >{{ text }}</span
        >
      </div>
      <p
        v-if="!isStacked && box.height >= TWO_LINES_PX && (lane.weight >= 2 || lane.id === 'shots')"
        class="muted"
      >
        {{ lane.id === 'shots' ? 'Click one to drop it' : span }}
      </p>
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
.stacked {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 1px 4px;
  white-space: nowrap;
}
.stacked .grow {
  overflow: visible;
}
.span {
  grid-column: span 2;
  text-align: right;
}
.stacked .reading,
.span,
p {
  font-size: 11px;
}
</style>
