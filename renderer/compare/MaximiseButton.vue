<script setup lang="ts">
import { Maximize2, Minimize2 } from '@lucide/vue'
import IconButton from '../components/IconButton.vue'
import { useDisplay } from '../stores/display.ts'

/** `pane` is its key in `display.maximised`. */
defineProps<{ pane: string }>()
const display = useDisplay()
</script>

<template>
  <IconButton
    v-if="display.maximised === pane"
    :icon="Minimize2"
    label="Show every pane"
    @click="display.maximised = undefined"
  />
  <IconButton
    v-else
    class="quiet"
    :icon="Maximize2"
    label="Maximise this pane"
    @click="display.maximised = pane"
  />
</template>

<style scoped>
.quiet :deep(svg) {
  width: 13px;
}
</style>
