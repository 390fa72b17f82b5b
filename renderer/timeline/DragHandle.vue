<script setup lang="ts">
import { clamp } from '../../src/numerics/statistics.ts'
import { rounded } from '../../src/scan/notes.ts'
import { arrowStep, drag } from '../components/drag.ts'
import { useRecipe } from '../stores/recipe.ts'

const { value, min, max, perPx, isVertical } = defineProps<{
  label: string
  value: number
  unit: string
  min: number
  max: number
  /** How much the value changes for each pixel to the right, or down. */
  perPx: number
  isVertical?: boolean
}>()
const emit = defineEmits<{ move: [value: number] }>()
const recipe = useRecipe()
const KEY_STEP_PX = 2

/** Keeps no more decimals than a pixel can tell apart. */
function move(to: number): void {
  const decimals = clamp(Math.ceil(-Math.log10(Math.abs(perPx))), 0, 9)
  emit('move', clamp(Number(to.toFixed(decimals)), min, max))
}

function grab(start: PointerEvent): void {
  const [from, rate] = [value, perPx]
  const travel = (now: PointerEvent): number =>
    isVertical ? now.clientY - start.clientY : now.clientX - start.clientX
  drag(start, (now) => move(from + rate * travel(now)), recipe.commit)
}

function nudge(event: KeyboardEvent): void {
  const step = arrowStep(event)
  if (!step) return
  event.preventDefault()
  move(value + KEY_STEP_PX * Math.abs(perPx) * (step[0] - step[1]))
}
</script>

<template>
  <div
    class="handle"
    role="slider"
    tabindex="0"
    :title="label"
    :aria-label="label"
    :aria-orientation="isVertical ? 'vertical' : 'horizontal'"
    :aria-valuenow="value"
    :aria-valuemin="min"
    :aria-valuemax="max"
    :aria-valuetext="`${rounded(value)} ${unit}`"
    @pointerdown.stop="grab"
    @keydown="nudge"
    @keyup="recipe.commit()"
    @blur="recipe.commit()"
  >
    <slot />
  </div>
</template>

<style scoped>
.handle {
  position: absolute;
  cursor: ew-resize;
}
[aria-orientation='vertical'] {
  cursor: ns-resize;
}
</style>
