<script setup lang="ts">
import { reactive, ref } from 'vue'
import { movieSchema } from '../../src/export/movie/settings.ts'
import { settingsOf } from '../../src/pipeline/settings.ts'
import { call } from '../api/client.ts'
import SettingField from '../components/SettingField.vue'
import { useField } from '../stores/field.ts'
import ExportFooter from './ExportFooter.vue'
import FormatList from './FormatList.vue'
import { openScan, openView, useExport } from './use-export.ts'

const FORMATS = [
  { value: '.mp4', label: 'MP4', hint: 'H.264, for slides and supplements.' },
  { value: '.gif', label: 'GIF', hint: 'Loops anywhere, and rests on the final image.' },
  { value: '/', label: 'PNG frames', hint: 'A folder, to edit elsewhere.' },
]
const field = useField()
const applies: Record<string, boolean> = { overlay: field.exists }
const SETTINGS = settingsOf(movieSchema).filter(({ key }) => applies[key] ?? !(key in openView()))

const state = useExport()
const format = ref('.mp4')
const values = reactive<Record<string, unknown>>({ overlay: field.style })

function save(): Promise<void> {
  const settings = movieSchema.parse({ ...values, ...openView() })
  return state.save('_movie', format.value, (output, options) =>
    call('exportMovie', { ...openScan(), output, settings }, options),
  )
}
</script>

<template>
  <div class="stack page">
    <p class="muted">
      k-space fills and the slice on show forms, in the order taken, above the motion.
    </p>
    <FormatList v-model="format" label="Format" :choices="FORMATS" />
    <div class="stack form">
      <SettingField
        v-for="setting in SETTINGS"
        :key="setting.key"
        :setting
        :value="values[setting.key]"
        @change="values[setting.key] = $event"
      />
    </div>
  </div>
  <ExportFooter :state
    ><button type="button" class="primary" @click="save">Save movie…</button></ExportFooter
  >
</template>
