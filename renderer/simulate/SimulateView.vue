<script setup lang="ts">
import { computed } from 'vue'
import { settingsOf } from '../../src/pipeline/settings.ts'
import { PRESETS } from '../../src/simulate/presets.ts'
import { STUDIES } from '../../src/studies/studies.ts'
import ProblemNote from '../components/ProblemNote.vue'
import SettingsForm from '../components/SettingsForm.vue'
import { useExperiments } from '../stores/experiments.ts'
import StudyResult from './StudyResult.vue'

const KINDS = [
  { call: 'simulate', heading: 'Simulate a scan', action: 'Simulate and open', items: PRESETS },
  { call: 'study', heading: 'Run a study', action: 'Run the study', items: STUDIES },
] as const
const ALL = KINDS.flatMap(({ items, ...kind }) =>
  items.map((item) => ({ ...kind, ...item, id: `${kind.call} ${item.name}` })),
)
const experiments = useExperiments()

const chosen = computed(() => ALL.find(({ id }) => id === experiments.chosen) ?? ALL[0])
const settings = computed(() => settingsOf(chosen.value.settings))
const state = computed(() => experiments.stateOf(chosen.value.id))
</script>

<template>
  <div class="simulate">
    <div class="card list">
      <template v-for="{ call, heading } in KINDS" :key="call">
        <h2 class="hint">{{ heading }}</h2>
        <template v-for="{ id, title } in ALL.filter((item) => item.call === call)" :key="id">
          <button type="button" :aria-pressed="id === chosen.id" @click="experiments.chosen = id">
            {{ title }}
          </button>
        </template>
      </template>
    </div>
    <section
      :key="chosen.id"
      class="card form"
      :class="{ narrow: state.report }"
      :aria-label="chosen.title"
    >
      <div class="stack head">
        <h2>{{ chosen.title }}</h2>
        <p class="muted">{{ chosen.description }}</p>
        <div class="row">
          <button
            type="button"
            class="primary"
            :disabled="!!state.running"
            @click="experiments.run(chosen.id, chosen.call, chosen.name)"
          >
            {{ chosen.action }}
          </button>
          <button
            v-if="state.running"
            type="button"
            class="outlined"
            @click="state.running.abort()"
          >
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
          @change="(key, value) => experiments.set(chosen.id, key, value)"
        />
      </div>
    </section>
    <StudyResult v-if="state.report" :report="state.report" />
  </div>
</template>

<style scoped>
.simulate {
  display: flex;
  flex: 1;
  gap: 8px;
  min-height: 0;
}
.list {
  flex: none;
  width: 240px;
  padding: 0 6px 6px;
  overflow: auto;
}
.list h2 {
  padding: 14px 10px 4px;
}
.list button {
  justify-content: start;
  width: 100%;
  padding-block: 7px;
  text-align: left;
  white-space: normal;
}
.form {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
.narrow {
  flex: 0 0 320px;
}
.head {
  padding: 14px;
}
.head h2 {
  font-size: 17px;
}
.head p {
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
