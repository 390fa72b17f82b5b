<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../api/client.ts'
import ExportFooter from './ExportFooter.vue'
import FormatList from './FormatList.vue'
import { openScan, useExport } from './use-export.ts'

const FORMATS = [
  { value: '.h5', label: 'ISMRMRD', hint: 'Every profile with its labels, in the order taken.' },
  { value: '.mat', label: 'MATLAB', hint: 'k-space as an array, with its trajectory.' },
  { value: '.npz', label: 'NumPy', hint: 'The same arrays, for Python.' },
  { value: '.cfl', label: 'BART', hint: "k-space and trajectory in BART's dimensions." },
]

const state = useExport()
const format = ref('.h5')

function save(): Promise<void> {
  return state.save('_raw', format.value, (output, options) =>
    call('exportRaw', { ...openScan(), output }, options),
  )
}
</script>

<template>
  <div class="stack page">
    <p class="muted">The samples as Stillscan reads them, with no motion corrected.</p>
    <FormatList v-model="format" label="Format" :choices="FORMATS" />
  </div>
  <ExportFooter :state
    ><button type="button" class="primary" @click="save">Save raw data…</button></ExportFooter
  >
</template>
