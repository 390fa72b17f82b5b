<script setup lang="ts">
import { runCommand } from '../commands/run-command.ts'
import PaneRemedy from '../compare/PaneRemedy.vue'
import AnswerStatus from '../components/AnswerStatus.vue'
import { useResults } from '../stores/results.ts'

const results = useResults()
</script>

<template>
  <AnswerStatus :answer="results.read">
    <PaneRemedy :problem="results.read.problem" />
    <button type="button" class="outlined" @click="runCommand('open')">Open another…</button>
  </AnswerStatus>
</template>
