<script setup lang="ts">
import { computed } from 'vue'
import { rounded } from '../../src/scan/notes.ts'

/** `scale` is in CSS pixels for each unit. */
const { scale, paneWidthPx = Infinity } = defineProps<{
  scale: number
  unit: string
  paneWidthPx?: number
}>()
const LONGEST = { px: 90, shareOfPane: 0.2 }

const length = computed(() => {
  const longest = Math.min(LONGEST.px, LONGEST.shareOfPane * paneWidthPx) / scale
  const decade = 10 ** Math.floor(Math.log10(longest))
  return decade * ([5, 2].find((step) => step * decade <= longest) ?? 1)
})
</script>

<template>
  <span class="row bar"
    ><i :style="{ width: `${length * scale}px` }" />{{ rounded(length) }} {{ unit }}</span
  >
</template>

<style scoped>
.bar {
  flex: none;
  gap: 6px;
}
i {
  height: 5px;
  border: 1px solid;
  border-top: 0;
}
</style>
