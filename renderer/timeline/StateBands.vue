<script setup lang="ts">
import { computed } from 'vue'
import { extent } from '../../src/numerics/statistics.ts'
import { usePosition } from '../stores/position.ts'
import { useResults } from '../stores/results.ts'
import type { Plotted } from './lanes.ts'

const { plotted } = defineProps<{ plotted: Plotted }>()
const [results, position] = [useResults(), usePosition()]

/** The stretch of the signal that each state takes. */
const bands = computed(() => {
  const [{ signal, gating } = {}, lane] = [results.correction, plotted.lanes.signal]
  if (!signal || !gating || !lane) return []
  const [least, most] = lane.range
  const toPx = (value: number): number => lane.top + (lane.height * (most - value)) / (most - least)
  return gating.levels.map((_, state) => {
    const [low, high] = extent(signal.filter((__, p) => gating.stateOf[p] === state))
    return { top: `${toPx(high) - 1}px`, height: `${toPx(low) - toPx(high) + 2}px` }
  })
})
</script>

<template>
  <i
    v-for="(style, state) in bands"
    :key="state"
    :class="{ shown: state === position.index.frame }"
    :style
  />
</template>

<style scoped>
i {
  position: absolute;
  width: 100%;
  border-top: 1px dashed var(--edge);
  pointer-events: none;
}
.shown {
  background: color-mix(in srgb, var(--accent) 22%, transparent);
}
</style>
