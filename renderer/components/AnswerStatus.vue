<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import { useTemplateRef, watch } from 'vue'
import type { Answer } from '../api/use-answer.ts'
import ProblemNote from './ProblemNote.vue'

const { answer } = defineProps<{ answer: Answer<unknown> }>()
const note = useTemplateRef('note')

// An answer to one field takes the note away. If it comes back to ask for more, so does the focus.
let wasAnswered = false
watch(note, (shown) => {
  if (!shown) return
  if (wasAnswered && document.activeElement === document.body) shown.querySelector('input')?.focus()
  wasAnswered = false
})
watch(
  () => answer.value,
  () => (wasAnswered = false),
)
</script>

<template>
  <div v-if="answer.problem" ref="note" class="fill status" @change="wasAnswered = true">
    <ProblemNote :problem="answer.problem" @pointerdown.stop>
      <div class="toolbar">
        <slot />
        <button type="button" class="outlined" @click="answer.retry()">Try again</button>
      </div>
    </ProblemNote>
  </div>
  <div v-else-if="!answer.value" class="fill status muted">
    <LoaderCircle class="spinner" :size="22" />
  </div>
</template>

<style scoped>
.status {
  display: grid;
  place-items: center;
  padding: 16px;
  overflow: auto;
}
.spinner {
  animation: spin 1.1s linear infinite;
}
@keyframes spin {
  to {
    rotate: 1turn;
  }
}
@media (prefers-reduced-motion) {
  .spinner {
    animation: none;
  }
}
</style>
