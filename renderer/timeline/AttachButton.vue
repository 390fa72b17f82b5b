<script setup lang="ts">
import { Activity, Rotate3d } from '@lucide/vue'
import { computed } from 'vue'
import { fileName } from '../../src/scan/files.ts'
import { runCommand } from '../commands/run-command.ts'
import { useAttachments } from '../stores/attachments.ts'
import { useIntake } from '../stores/intake.ts'
import { useResults } from '../stores/results.ts'
import { useScan } from '../stores/scan.ts'

const { kind } = defineProps<{ kind: 'trace' | 'poses' }>()
const ICONS = { trace: Activity, poses: Rotate3d }
const [intake, attachments] = [useIntake(), useAttachments()]
const [scan, results] = [useScan(), useResults()]
/** A navigator or a waveform in the scan's own file. Recipe › Trace has the others. */
const own = computed(() => (kind === 'trace' ? results.info?.traces.at(0) : undefined))
const likely = computed(() => intake.beside?.[kind])
</script>

<template>
  <button
    v-if="own && scan.path"
    type="button"
    class="outlined likely"
    title="Follow what the scan's own file recorded"
    @click="attachments.attach('trace', { path: scan.path, traceColumn: own })"
  >
    <Activity :size="15" />Use the {{ own }}
  </button>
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
