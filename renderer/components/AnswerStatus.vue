<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import type { Answer } from '../api/use-answer.ts'
import ProblemNote from './ProblemNote.vue'

defineProps<{ answer: Answer<unknown> }>()
</script>

<template>
  <div v-if="answer.problem" class="fill status">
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
