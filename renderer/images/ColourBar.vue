<script setup lang="ts">
import { computed } from 'vue'

import { range } from '../../src/numerics/statistics.ts'
import { formatValue } from './format.ts'
import { coloursOf, logWindow, type Shading } from './shading.ts'

const { shading } = defineProps<{ shading: Shading }>()
const ends = computed(() => (shading.isLog ? logWindow(shading.window) : shading.window))
const background = computed(() => {
  const pixels = coloursOf(Float32Array.from(range(9)), {
    window: [0, 8],
    colourMap: shading.colourMap,
  })
  return `linear-gradient(to right, ${range(9)
    .map((i) => `rgb(${pixels.subarray(4 * i, 4 * i + 3).join()})`)
    .join()})`
})
</script>

<template>
  <span class="row bar"
    >{{ formatValue(ends[0]) }}<i :style="{ background }" />{{ formatValue(ends[1]) }}</span
  >
</template>

<style scoped>
.bar {
  flex: none;
  gap: 5px;
}
i {
  width: 44px;
  height: 6px;
  border-radius: 3px;
  box-shadow: 0 0 0 1px var(--line);
}
</style>
