<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import type { Problem } from '../../src/protocol/frames.ts'

import { inWindowWords } from '../recipe/flag-words.ts'

const { problem } = defineProps<{ problem: Problem }>()
const lines = computed(() => {
  const [cause, ...wayOut] = inWindowWords(problem.message).split('\n')
  return [cause, ...(problem.candidates?.length ? ['Choose how to read it.'] : wayOut)]
})
</script>

<template>
  <div class="card problem" role="alert">
    <TriangleAlert :size="18" />
    <div class="stack grow">
      <p v-for="(line, i) in lines" :key="i" :class="{ muted: i > 0 }">{{ line }}</p>
      <slot />
    </div>
  </div>
</template>

<style scoped>
.problem {
  display: flex;
  gap: 10px;
  max-width: 560px;
  padding: 14px;
  overflow-wrap: anywhere;
}
svg {
  color: var(--warning);
}
.stack {
  gap: 8px;
}
</style>
