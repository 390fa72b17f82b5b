<script setup lang="ts">
import { computed } from 'vue'
import * as z from 'zod'
import type { ExperimentInfo } from '../../src/protocol/answers.ts'
import ProblemNote from '../components/ProblemNote.vue'
import SettingsForm from '../components/SettingsForm.vue'
import { useExperiments } from '../stores/experiments.ts'

const { experiment } = defineProps<{ experiment: ExperimentInfo }>()
const experiments = useExperiments()
const state = computed(() => experiments.stateOf(experiment))
const settings = computed(() =>
  experiment.settings.map((setting) => ({
    ...setting,
    schema: z.fromJSONSchema({ ...setting.schema }),
  })),
)
</script>

<template>
  <section class="card form" :aria-label="experiment.title">
    <div class="stack head">
      <h2>{{ experiment.title }}</h2>
      <p class="muted">{{ experiment.description }}</p>
      <div class="row">
        <button
          type="button"
          class="primary"
          :disabled="!!state.running"
          @click="experiments.run(experiment)"
        >
          {{ experiment.kind === 'study' ? 'Run the study' : 'Simulate and open' }}
        </button>
        <button v-if="state.running" type="button" class="outlined" @click="state.running.abort()">
          Cancel
        </button>
        <button
          v-else-if="Object.keys(state.values).length > 0"
          type="button"
          @click="state.values = {}"
        >
          Reset
        </button>
      </div>
      <ProblemNote v-if="state.problem" :problem="state.problem" />
    </div>
    <div class="settings">
      <SettingsForm
        :settings
        :values="state.values"
        :unfolded="settings.map(({ group }) => group)"
        @change="(key, value) => experiments.set(experiment, key, value)"
      />
    </div>
  </section>
</template>

<style scoped>
.form {
  display: flex;
  flex-direction: column;
}
.head {
  padding: 14px;
}
h2 {
  font-size: 17px;
}
p {
  max-width: 80ch;
}
.settings {
  overflow: auto;
}
.settings :deep(details > .stack) {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(270px, 1fr));
  align-items: start;
  gap: 14px 40px;
}
</style>
