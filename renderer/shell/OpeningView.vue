<script setup lang="ts">
import { computed } from 'vue'
import { SPOKE_ORDERS } from '../../src/numerics/spokes.ts'
import { runCommand } from '../commands/run-command.ts'
import PaneRemedy from '../compare/PaneRemedy.vue'
import AnswerStatus from '../components/AnswerStatus.vue'
import { flagsIn } from '../recipe/flag-words.ts'
import { useFileChooser } from '../stores/file-chooser.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'

const [results, recipe, chooser] = [useResults(), useRecipe(), useFileChooser()]
const lacksTrajectory = computed(() =>
  flagsIn(results.read.problem?.message ?? '').includes('--traj'),
)
const candidates = computed(() => results.read.problem?.candidates ?? [])

async function chooseTrajectory(): Promise<void> {
  const [traj] = await chooser.choose('Choose the file that holds the trajectory')
  if (traj) recipe.change({ traj })
}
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
    <template v-if="lacksTrajectory">
      <button type="button" class="primary" @click="chooseTrajectory">
        Choose the trajectory…
      </button>
      <button
        v-for="traj in SPOKE_ORDERS"
        :key="traj"
        type="button"
        class="outlined"
        @click="recipe.change({ traj })"
      >
        {{ traj }}
      </button>
    </template>
    <PaneRemedy :problem="candidates.length > 0 ? undefined : results.read.problem" />
    <button type="button" class="outlined" @click="runCommand('open')">Open another…</button>
  </AnswerStatus>
</template>

<style scoped>
.candidates {
  gap: 6px;
  width: 100%;
  margin-bottom: 6px;
}
.candidates button {
  justify-content: start;
  padding-block: 6px;
  color: var(--accent);
  text-align: left;
  white-space: normal;
}
</style>
