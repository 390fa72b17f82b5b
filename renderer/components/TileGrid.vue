<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { indexOfLargest, range } from '../../src/numerics/statistics.ts'
import { PANE_CHROME_PX } from '../images/viewport.ts'
import { useSize } from './use-size.ts'

const { count, aspect, columns } = defineProps<{
  count: number
  /** An image's width over its height. */
  aspect: number
  /** Without it, the number of columns that makes the tiles largest. */
  columns?: number
}>()
const size = useSize(useTemplateRef('grid'))

const across = computed(() => {
  const { width, height } = size.value
  const tileHeight = (n: number): number =>
    Math.min(width / n / aspect, height / Math.ceil(count / n) - PANE_CHROME_PX)
  return columns ?? 1 + indexOfLargest(range(count).map((i) => tileHeight(i + 1)))
})
</script>

<template>
  <div
    ref="grid"
    class="tiles"
    :style="{ gridTemplateColumns: `repeat(${across}, minmax(0, 1fr))` }"
  >
    <slot />
  </div>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  flex: 1;
  gap: 6px;
  min-width: 0;
  min-height: 0;
}
</style>
