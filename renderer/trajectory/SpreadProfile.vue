<script setup lang="ts">
import { computed } from 'vue'
import { range } from '../../src/numerics/statistics.ts'
import type { Plane } from '../../src/scan/image.ts'
import LinePlot from '../components/LinePlot.vue'
import type { Curve } from '../components/use-chart.ts'
import { inDecibels } from './decibels.ts'

const { plane, axes } = defineProps<{ plane: Plane; axes: string }>()

const curves = computed((): Curve[] => {
  const { width, height, values } = inDecibels(plane)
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
  <LinePlot
    label="The point-spread function through its peak"
    x-label="pixels from the peak"
    :curves
  />
</template>
