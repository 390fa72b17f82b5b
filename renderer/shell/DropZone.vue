<script setup lang="ts">
import { ref } from 'vue'
import { useIntake } from '../stores/intake.ts'

const intake = useIntake()
const isOver = ref(false)

addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  isOver.value = true
})
addEventListener('dragleave', ({ relatedTarget }) => (isOver.value &&= relatedTarget !== null))
addEventListener('drop', (event) => {
  isOver.value = false
  if (!event.dataTransfer?.files.length) return
  event.preventDefault()
  void intake.openDropped(event.dataTransfer)
})
</script>

<template>
  <div v-if="isOver" class="zone">
    Drop a scan with its partner files, a trace, poses or a recipe
  </div>
</template>

<style scoped>
.zone {
  position: fixed;
  inset: 8px;
  z-index: 9;
  display: grid;
  place-items: center;
  background: color-mix(in srgb, var(--ground) 88%, transparent);
  border: 2px dashed var(--accent);
  border-radius: 12px;
  font-size: 18px;
  pointer-events: none;
}
</style>
