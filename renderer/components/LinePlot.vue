<script setup lang="ts">
import { useTemplateRef } from 'vue'
import { extent } from '../../src/numerics/statistics.ts'
import { formatValue } from '../images/format.ts'
import { datasetOf, themeColour, useChart, type Curve } from './use-chart.ts'

const { curves, xLabel } = defineProps<{ label: string; xLabel: string; curves: Curve[] }>()

useChart(useTemplateRef('canvas'), () => {
  const color = themeColour('muted')
  const callback = (value: number | string): string =>
    formatValue(Number(value)).replace(/(\.\d*?[1-9])0+(?=e|$)|\.0+(?=e|$)/, '$1')
  const [min, max] = extent(curves.flatMap(({ x }) => extent(x)))
  const axis = {
    type: 'linear',
    grid: { color: themeColour('line') },
    ticks: { color, maxTicksLimit: 6, maxRotation: 0, includeBounds: false, callback },
  } as const
  return {
    datasets: curves.map(datasetOf),
    options: {
      scales: {
        x: {
          ...axis,
          min,
          max,
          ticks: { ...axis.ticks, maxTicksLimit: 9 },
          title: { display: true, text: xLabel, color, padding: 0 },
        },
        y: axis,
      },
    },
  }
})
</script>

<template>
  <div class="plot">
    <div class="canvas"><canvas ref="canvas" role="img" :aria-label="label" /></div>
    <ul v-if="curves.length > 1" class="toolbar hint">
      <li v-for="curve in curves" :key="curve.label" :style="{ color: `var(--${curve.colour})` }">
        — {{ curve.label }}
      </li>
    </ul>
  </div>
</template>

<style scoped>
.plot {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.canvas {
  position: relative;
  flex: 1;
  min-height: 0;
}
canvas {
  position: absolute;
}
ul {
  justify-content: center;
  min-height: 0;
}
</style>
