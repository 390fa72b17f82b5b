<script setup lang="ts">
import { computed } from 'vue'
import { range } from '../../src/numerics/statistics.ts'
import type { Plane } from '../../src/scan/image.ts'
import KspacePane from '../compare/KspacePane.vue'
import type { Curve } from '../components/use-chart.ts'
import { inDecibels } from './decibels.ts'

import PlotCard from './PlotCard.vue'
import PointSpread from './PointSpread.vue'

const { pointSpread, axes } = defineProps<{ pointSpread: Plane; axes: string; hasPoses: boolean }>()

const curves = computed((): Curve[] => {
  const { width, height, values } = inDecibels(pointSpread)
  const offsets = (count: number): number[] => range(count).map((i) => i - (count >> 1))
  return [
    {
      label: `along ${axes[0]}`,
      colour: 'trace',
      x: offsets(width),
      y: range(width).map((x) => values[(height >> 1) * width + x]),
    },
    {
      label: `along ${axes[1]}`,
      colour: 'amber',
      x: offsets(height),
      y: range(height).map((y) => values[y * width + (width >> 1)]),
    },
  ]
})
</script>

<template>
  <KspacePane :class="hasPoses ? 'half' : 'lines'" />
  <PointSpread class="half" :plane="pointSpread" :axes />
  <slot />
  <PlotCard
    class="half"
    title="Through the peak"
    detail="dB"
    x-label="pixels from the peak"
    :curves
  />
</template>

<style scoped>
.lines {
  grid-area: span 2 / span 3;
}
.half {
  grid-column: span 3;
}
</style>
