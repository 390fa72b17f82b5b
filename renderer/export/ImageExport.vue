<script setup lang="ts">
import { reactive, ref } from 'vue'
import { uncorrectedRecipe } from '../../src/pipeline/recipe.ts'
import { call } from '../api/client.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import { useField } from '../stores/field.ts'
import { usePosition } from '../stores/position.ts'
import ExportFooter from './ExportFooter.vue'
import FormatList from './FormatList.vue'
import { openScan, openView, useExport } from './use-export.ts'

const FORMATS = [
  { value: '/', label: 'DICOM series', hint: 'A folder for any viewer, with geometry and window.' },
  { value: '.nii.gz', label: 'NIfTI', hint: 'The same geometry, with the values as they are.' },
  { value: '.mat', label: 'MATLAB', hint: 'The array, as the variable image.' },
  { value: '.npy', label: 'NumPy', hint: 'The array, with its recipe beside it.' },
  { value: '.cfl', label: 'BART', hint: 'A .cfl and its .hdr.' },
  { value: '.tif', label: 'TIFF', hint: 'Every slice at 16 bits, with nothing clipped.' },
  {
    value: '.png',
    label: 'PNG',
    hint: 'The slice on show at 16 bits, turned and windowed as it is.',
  },
]
const FIELD_FORMATS = [
  {
    value: '.nii.gz',
    label: 'NIfTI',
    hint: 'A vector for each voxel, at the deepest breath: in mm to the right, front and head.',
  },
]
const SERIES = [
  { value: 'corrected', label: 'Corrected' },
  { value: 'uncorrected', label: 'Uncorrected' },
]

const state = useExport()
const format = ref('/')
const series = ref('corrected')
const choices = useField().exists
  ? [...SERIES, { value: 'field', label: 'Displacement field' }]
  : SERIES
const patient = reactive({ name: '', id: '' })

function save(): Promise<void> {
  const scan = openScan()
  if (series.value === 'field')
    return state.save('_field', '.nii.gz', (output, options) =>
      call('exportField', { ...scan, output }, options),
    )
  const recipe = series.value === 'corrected' ? scan.recipe : uncorrectedRecipe(scan.recipe)
  const { slice, ...shown } = openView()
  if (series.value !== 'corrected') shown.frame = usePosition().scanIndex.frame
  return state.save(`_${series.value}`, format.value, (output, options) =>
    call('exportImage', { ...scan, recipe, output, slice, shown, patient }, options),
  )
}
</script>

<template>
  <div class="stack page">
    <div class="row"><ChoiceBar v-model="series" label="Series" :choices /></div>
    <FormatList
      v-if="series === 'field'"
      model-value=".nii.gz"
      label="Format"
      :choices="FIELD_FORMATS"
    />
    <FormatList v-else v-model="format" label="Format" :choices="FORMATS" />
    <div v-if="format === '/' && series !== 'field'" class="stack form">
      <label class="field"
        >Patient's name <input v-model="patient.name" maxlength="64" autocomplete="off"
      /></label>
      <label class="field"
        >Patient's ID <input v-model="patient.id" maxlength="64" autocomplete="off"
      /></label>
      <p class="hint">
        The series names nobody unless you type a name. Both series of a scan share one study.
      </p>
    </div>
  </div>
  <ExportFooter :state
    ><button type="button" class="primary" @click="save">Save image…</button></ExportFooter
  >
</template>
