<script setup lang="ts">
import RemedyButtons from '../recipe/RemedyButtons.vue'
import type { Export } from './use-export.ts'

defineProps<{ state: Export }>()
</script>

<template>
  <footer class="row">
    <div class="grow outcome" role="status">
      <div v-if="state.isBusy" class="row">
        <progress :value="state.progress?.share" aria-label="Progress" />
        <span class="hint">{{ state.progress?.stage }}</span>
      </div>
      <p v-else-if="state.problem" class="hint warning" role="alert">{{ state.problem.message }}</p>
      <p v-for="{ level, text } in state.notes" :key="text" class="hint" :class="level">
        {{ text }}
      </p>
      <RemedyButtons
        :remedies="
          (state.problem ? [state.problem] : state.notes).flatMap(({ remedies }) => remedies ?? [])
        "
      />
    </div>
    <button v-if="state.isBusy" type="button" class="outlined" @click="state.cancel()">
      Cancel
    </button>
    <slot v-else />
  </footer>
</template>

<style scoped>
footer {
  flex: none;
  align-items: flex-end;
  margin-top: auto;
  padding-top: 12px;
  border-top: 1px solid var(--line);
}
.outcome {
  align-self: center;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
progress {
  accent-color: var(--accent);
}
</style>
