<script setup lang="ts">
import { Activity, Rotate3d } from '@lucide/vue'
import { computed } from 'vue'
import { fileName } from '../../src/scan/files.ts'
import { runCommand } from '../commands/run-command.ts'
import { useAttachments } from '../stores/attachments.ts'
import { useIntake } from '../stores/intake.ts'

const { kind } = defineProps<{ kind: 'trace' | 'poses' }>()
const ICONS = { trace: Activity, poses: Rotate3d }
const [intake, attachments] = [useIntake(), useAttachments()]
const likely = computed(() => intake.beside?.[kind])
</script>

<template>
  <button
    v-if="likely"
    type="button"
    class="outlined likely"
    :title="`Attach ${likely}`"
    @click="attachments.attach(kind, { path: likely })"
  >
    <component :is="ICONS[kind]" :size="15" />
    <span class="clipped">Use {{ fileName(likely) }}</span>
  </button>
  <button v-else type="button" class="outlined" @click="runCommand(`attach-${kind}`)">
    <component :is="ICONS[kind]" :size="15" />Attach {{ kind }}…
  </button>
</template>

<style scoped>
.likely {
  max-width: 220px;
  color: var(--accent);
}
</style>
