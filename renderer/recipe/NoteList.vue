<script setup lang="ts">
import type { Note } from '../../src/scan/notes.ts'
import { inWindowWords } from './flag-words.ts'
import RemedyButtons from './RemedyButtons.vue'

defineProps<{ notes: Note[] }>()
</script>

<template>
  <div v-for="{ level, text, remedies } in notes" :key="text" class="stack remark">
    <p class="hint" :class="level">{{ inWindowWords(text) }}</p>
    <RemedyButtons :remedies />
  </div>
</template>

<style scoped>
.remark {
  gap: 4px;
  overflow-wrap: anywhere;
}
</style>
