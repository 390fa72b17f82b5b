<script setup lang="ts">
import { computed } from 'vue'
import { runCommand } from '../commands/run-command.ts'
import PaneRemedy from '../compare/PaneRemedy.vue'
import AnswerStatus from '../components/AnswerStatus.vue'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'

const [results, recipe] = [useResults(), useRecipe()]
const candidates = computed(() => results.read.problem?.candidates ?? [])
</script>

<template>
  <AnswerStatus :answer="results.read">
    <div v-if="candidates.length > 0" class="stack candidates">
      <button
        v-for="{ label, options } in candidates"
        :key="label"
        type="button"
        class="outlined"
        @click="recipe.change(options)"
      >
        {{ label }}
      </button>
    </div>
    <PaneRemedy :problem="results.read.problem" />
    <button type="button" class="outlined" @click="runCommand('open')">Open another…</button>
  </AnswerStatus>
</template>

<style scoped>
.candidates {
  gap: 6px;
  width: 100%;
  margin-bottom: 12px;
}
.candidates button {
  justify-content: start;
  padding-block: 6px;
  color: var(--accent);
  text-align: left;
  white-space: normal;
}
</style>
