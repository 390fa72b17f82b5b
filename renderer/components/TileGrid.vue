<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { bestColumns } from './best-columns.ts'
import { useSize } from './use-size.ts'

const { count, aspect, columns, chromePx } = defineProps<{
  count: number
  /** An image's width over its height. */
  aspect: number
  /** Without it, the number of columns that makes the tiles largest. */
  columns?: number
  /** The height that a tile spends on other things than its image. Default: a pane's. */
  chromePx?: number
}>()
const size = useSize(useTemplateRef('grid'))

const across = computed(() => columns ?? bestColumns(count, aspect, size.value, chromePx))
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
