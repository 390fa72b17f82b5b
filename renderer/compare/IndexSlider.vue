<script setup lang="ts">
const { first = 0 } = defineProps<{
  label: string
  value: number
  count: number
  first?: number
  text?: string
}>()
defineEmits<{ change: [value: number] }>()
</script>

<template>
  <label v-if="count > 1" class="row slider">
    <span class="muted">{{ label }}</span>
    <input
      type="range"
      :min="first"
      :max="count - 1"
      :value
      :aria-label="label"
      :aria-valuetext="text"
      :style="{ width: `${Math.min(110, 26 + 9 * count)}px` }"
      @input="$emit('change', ($event.target as HTMLInputElement).valueAsNumber)"
    />
    <span class="figures value" aria-hidden="true">{{ text ?? value }}</span>
  </label>
</template>

<style scoped>
.slider {
  flex: none;
  gap: 6px;
}
.value {
  min-width: 2.2ch;
}
</style>
