<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../api/client.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import { useReference } from '../stores/reference.ts'
import { useRegions } from '../stores/regions.ts'
import ExportFooter from './ExportFooter.vue'
import FormatList from './FormatList.vue'
import { openScan, openView, useExport } from './use-export.ts'

const [state, regions, reference] = [useExport(), useRegions(), useReference().choice]
const TABLES = [
  { value: 'poses', label: 'Poses', hint: 'The time, weight and pose of each shot or profile.' },
  {
    value: 'errors',
    label: 'Errors',
    hint: reference
      ? 'Before and after correction, for each echo, over the image and in each region.'
      : 'Open a reference image or pin a result first.',
    disabled: !reference,
  },
]
const FORMATS = [
  { value: '.csv', label: 'CSV' },
  { value: '.tex', label: 'LaTeX' },
]
const EXTENTS = [
  { value: 'slice', label: 'The slice on show' },
  { value: 'volume', label: 'All slices' },
]
const extent = ref('slice')
const table = ref('poses')
const format = ref('.csv')

function save(): Promise<void> {
  const { plane, slice } = openView()
  const only = extent.value === 'slice' ? { plane, slice } : undefined
  return state.save(`_${table.value}`, format.value, (output, options) =>
    table.value === 'errors' && reference
      ? call(
          'exportErrors',
          { ...openScan(), output, reference, regions: regions.all, only },
          options,
        )
      : call('exportPoses', { ...openScan(), output }, options),
  )
}
</script>

<template>
  <div class="stack page">
    <FormatList v-model="table" label="Table" :choices="TABLES" />
    <div v-if="table === 'errors'" class="row">
      <ChoiceBar v-model="extent" label="Measured in" :choices="EXTENTS" />
    </div>
  </div>
  <ExportFooter :state>
    <ChoiceBar v-model="format" label="Format" :choices="FORMATS" />
    <button type="button" class="primary" @click="save">Save table…</button>
  </ExportFooter>
</template>
