<script setup lang="ts">
import type { Component } from 'vue'

const { pressed = undefined } = defineProps<{ icon: Component; label: string; pressed?: boolean }>()
</script>

<template>
  <button
    type="button"
    class="icon-button"
    :aria-label="label"
    :title="label"
    :aria-pressed="pressed"
  >
    <component :is="icon" :size="16" :stroke-width="1.8" />
  </button>
</template>

<style scoped>
.icon-button {
  flex: none;
  width: var(--control);
  padding: 0;
}
</style>
