<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import type { TraceSource } from '../../src/protocol/work.ts'
import { fileName } from '../../src/scan/files.ts'
import { counted, rounded } from '../../src/scan/notes.ts'
import { runCommand } from '../commands/run-command.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import IconButton from '../components/IconButton.vue'
import NumberInput from '../components/NumberInput.vue'
import { useAttachments } from '../stores/attachments.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import { useScan } from '../stores/scan.ts'

const UNITS = [
  { value: 'mm', label: 'mm' },
  { value: 'cm', label: 'cm' },
] as const
const [recipe, attachments] = [useRecipe(), useAttachments()]
const trace = computed(() => recipe.current.trace)
const [scan, results] = [useScan(), useResults()]
const source = computed(() =>
  fileName(recipe.traceSource?.path ?? '') === trace.value?.name ? recipe.traceSource : undefined,
)
const columns = computed(() =>
  attachments.reading?.path === source.value?.path ? attachments.reading?.columns : undefined,
)
const seconds = computed(() => (trace.value?.timesS.at(-1) ?? 0) - (trace.value?.timesS[0] ?? 0))

function readAgain(changes: Partial<TraceSource>): void {
  if (source.value) void attachments.attach('trace', { ...source.value, ...changes })
}

function detach(): void {
  const { motion, maskIntervals } = recipe.current
  const needsTrace = motion === 'shift' || (motion === 'mask' && !maskIntervals)
  recipe.change({
    trace: undefined,
    traceOffset: undefined,
    traceGain: undefined,
    traceGainUnit: undefined,
    motion: needsTrace ? 'none' : motion,
  })
}
</script>

<template>
  <div v-if="trace" class="row">
    <div class="grow">
      <p class="clipped" :title="source?.path">{{ trace.name }}</p>
      <p class="hint">{{ counted(trace.values.length, 'sample') }} over {{ rounded(seconds) }} s</p>
    </div>
    <button type="button" class="outlined" @click="runCommand('attach-trace')">Change…</button>
    <IconButton :icon="X" label="Remove the trace" @click="detach" />
  </div>
  <button v-else type="button" class="outlined" @click="runCommand('attach-trace')">
    Attach trace…
  </button>
  <button
    v-for="own in results.info?.traces"
    :key="own"
    type="button"
    class="outlined"
    @click="attachments.attach('trace', { path: scan.path ?? '', traceColumn: own })"
  >
    Use the scan's {{ own }}
  </button>
  <template v-if="trace && source && source.path !== scan.path">
    <label class="field">
      Column
      <input
        :value="source.traceColumn"
        list="trace-columns"
        placeholder="name or number"
        @change="readAgain({ traceColumn: ($event.target as HTMLInputElement).value || undefined })"
      />
      <datalist id="trace-columns">
        <option v-for="column in columns" :key="column" :value="column" />
      </datalist>
    </label>
    <label class="field">
      <span>Sampled every <span class="muted">s</span></span>
      <NumberInput
        :value="seconds / (trace.values.length - 1)"
        :above="0"
        @commit="readAgain({ traceDt: $event })"
      />
    </label>
    <div class="field">
      Unit
      <ChoiceBar
        label="Trace unit"
        :choices="UNITS"
        :model-value="trace.unit"
        @update:model-value="readAgain({ traceUnit: $event })"
      />
    </div>
  </template>
</template>
