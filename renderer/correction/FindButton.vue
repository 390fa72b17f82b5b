<script setup lang="ts">
import { ScanSearch } from '@lucide/vue'
import { runCommand } from '../commands/run-command.ts'
</script>

<template>
  <button
    type="button"
    title="Seek the motion in the data, and in the trace if there is one, and undo it"
    @click="runCommand('find-motion')"
  >
    <ScanSearch :size="16" />Find motion
  </button>
</template>
