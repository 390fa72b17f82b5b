<script setup lang="ts">
import { computed } from 'vue'
import { rounded } from '../../src/scan/notes.ts'

/** `scale` is in CSS pixels for each unit. */
const { scale } = defineProps<{ scale: number; unit: string }>()
const LONGEST_PX = 90

const length = computed(() => {
  const longest = LONGEST_PX / scale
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
