<script setup lang="ts">
import { computed } from 'vue'
import { arrowLines, type FieldOverlay } from '../../src/export/field/overlay.ts'
import type { Point } from '../../src/measure/regions.ts'

const { overlay, matrix } = defineProps<{ overlay: FieldOverlay; matrix: DOMMatrix }>()

function place([x, y]: Point): Point {
  const onPane = matrix.transformPoint({ x, y })
  return [onPane.x, onPane.y]
}

const d = computed(() =>
  overlay.arrows
    .flatMap(([from, to]) => arrowLines(place(from), place(to)))
    .map((line) => `M${line.join(' ')}`)
    .join(''),
)
</script>

<template>
  <svg class="fill" role="img" aria-label="The displacement at the deepest breath, as arrows">
    <path :d stroke="#000a" stroke-width="3" />
    <path :d stroke="var(--amber)" stroke-width="1.4" />
  </svg>
</template>

<style scoped>
path {
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
