<script setup lang="ts">
import { MEASURE_NAMES, MEASURES, type MeasureName } from '../../src/export/measure-table.ts'
import type { ScanSession } from '../../src/protocol/session.ts'
import { note } from '../../src/scan/notes.ts'
import { fileName } from '../../src/scan/files.ts'
import { call } from '../api/client.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import { useActivity } from '../stores/activity.ts'
import { useFileChooser } from '../stores/file-chooser.ts'
import { usePosition } from '../stores/position.ts'
import { useScanSession } from '../stores/scan-session.ts'
import { measuresRequest, regionNames } from './measures-request.ts'

type Choices = ScanSession['table']

const ROLES = [
  { role: 'noise', label: 'Noise from', usual: 'each region' },
  { role: 'contrast', label: 'Contrast against', usual: 'none' },
] as const
const EXTENTS = [
  { value: 'slice', label: 'The slice on show' },
  { value: 'volume', label: 'All slices' },
] as const

const { held } = defineProps<{ held: ScanSession }>()
const [session, activity, position] = [useScanSession(), useActivity(), usePosition()]

function change(changed: (before: Choices) => Partial<Choices>): Promise<void> {
  return session.changeSettings(({ table }) => ({ table: { ...table, ...changed(table) } }))
}

function setRole(role: string, { target }: Event): Promise<void> {
  const name = (target as HTMLSelectElement).value || undefined
  return change(() => ({ [role]: name }))
}

function toggle(name: MeasureName): Promise<void> {
  return change(({ measures }) => ({
    measures: MEASURE_NAMES.filter((one) => measures.includes(one) !== (one === name)),
  }))
}

async function save(ending: string): Promise<void> {
  const name = `${fileName(held.folder)}_measures${ending}`
  const chosen = await useFileChooser().chooseSavePath('Save the table', name)
  const request = measuresRequest(held)
  if (chosen === undefined || !request) return
  const output = /\.(csv|tex)$/i.test(chosen) ? chosen : chosen + ending
  await activity.attempt('Saving the table', async (options) => {
    const notes = await call('exportMeasures', { ...request, output }, options)
    activity.tell(note('file-written', `Wrote ${output}`), ...notes)
  })
}
</script>

<template>
  <section class="card settings" aria-label="Settings of the table">
    <div class="stack side-section">
      <h2>SNR and CNR</h2>
      <label v-for="{ role, label, usual } in ROLES" :key="role" class="field">
        {{ label }}
        <select
          :value="regionNames().find((name) => name === held.table[role]) ?? ''"
          @change="setRole(role, $event)"
        >
          <option value="">{{ usual }}</option>
          <option v-for="name in regionNames()" :key="name">{{ name }}</option>
        </select>
      </label>
      <p v-if="regionNames().length === 0" class="hint">
        Both need regions. Draw them on any scan.
      </p>
    </div>
    <div class="stack side-section">
      <h3>Columns</h3>
      <div class="columns">
        <label v-for="name in MEASURE_NAMES" :key="name" class="row">
          <input
            type="checkbox"
            :checked="held.table.measures.includes(name)"
            @change="toggle(name)"
          />
          {{ MEASURES[name].title }}
        </label>
      </div>
      <p class="hint">
        A CSV has all of them. {{ held.shared.reference ? '' : 'Errors need a reference.' }}
      </p>
      <ChoiceBar
        v-if="position.matrix[2] > 1"
        :model-value="held.table.extent"
        label="Measured in"
        :choices="EXTENTS"
        @update:model-value="(extent) => change(() => ({ extent }))"
      />
    </div>
    <div class="row side-section">
      <button type="button" class="outlined grow" @click="save('.csv')">Save CSV…</button>
      <button type="button" class="outlined grow" @click="save('.tex')">Save LaTeX…</button>
    </div>
  </section>
</template>

<style scoped>
.settings {
  flex: none;
  width: 290px;
  overflow: auto;
}
.side-section:first-child {
  border-top: 0;
}
.columns {
  display: grid;
  grid-auto-flow: column;
  grid-template: repeat(5, auto) / 1fr 1fr;
  gap: 8px;
}
</style>
