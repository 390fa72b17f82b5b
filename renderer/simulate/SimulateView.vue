<script setup lang="ts">
import { computed } from 'vue'
import { useAnswer } from '../api/use-answer.ts'
import AnswerStatus from '../components/AnswerStatus.vue'
import { useExperiments } from '../stores/experiments.ts'
import ExperimentForm from './ExperimentForm.vue'
import StudyResult from './StudyResult.vue'

const HEADINGS = { simulate: 'Simulate a scan', study: 'Run a study' }
const experiments = useExperiments()
const list = useAnswer('experiments', () => ({}), { label: 'Loading' })

const chosen = computed(
  () =>
    list.value?.find(({ title, kind }) => kind + title === experiments.chosen) ?? list.value?.[0],
)
const report = computed(() => chosen.value && experiments.stateOf(chosen.value).report)
</script>

<template>
  <div v-if="chosen" class="simulate">
    <div class="card list">
      <div v-for="(heading, kind) in HEADINGS" :key="kind" role="group" :aria-label="heading">
        <h2 class="hint">{{ heading }}</h2>
        <button
          v-for="item in list.value?.filter((one) => one.kind === kind)"
          :key="item.name"
          type="button"
          :aria-pressed="item === chosen"
          @click="experiments.chosen = kind + item.title"
        >
          {{ item.title }}
        </button>
      </div>
    </div>
    <ExperimentForm
      :key="chosen.kind + chosen.name"
      :class="report ? 'narrow' : 'grow'"
      :experiment="chosen"
    />
    <StudyResult v-if="report" :report />
  </div>
  <AnswerStatus :answer="list" />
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
.narrow {
  flex: 0 0 320px;
}
</style>
