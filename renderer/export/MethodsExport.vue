<script setup lang="ts">
import { note } from '../../src/scan/notes.ts'
import { useAnswer } from '../api/use-answer.ts'
import AnswerStatus from '../components/AnswerStatus.vue'
import ExportFooter from './ExportFooter.vue'
import { openScan, useExport } from './use-export.ts'

const state = useExport()
const methods = useAnswer('methods', openScan, { label: 'Methods' })

function copy(): Promise<void> {
  return state.run(async () => {
    await navigator.clipboard.writeText(methods.value ?? '')
    return [note('copied', 'Copied.')]
  })
}
</script>

<template>
  <section class="card page" aria-label="Methods" tabindex="0">
    <p>{{ methods.value }}</p>
    <AnswerStatus :answer="methods" />
  </section>
  <ExportFooter :state>
    <button type="button" class="primary" :disabled="methods.isStale" @click="copy">
      Copy methods
    </button>
  </ExportFooter>
</template>

<style scoped>
section {
  position: relative;
  background: var(--ground);
}
p {
  max-width: 80ch;
  margin: 0 auto;
  padding: 24px;
  font-size: 14px;
  line-height: 1.6;
  white-space: pre-line;
}
</style>
