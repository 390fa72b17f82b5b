<script setup lang="ts">
import { reactive, ref, shallowRef } from 'vue'
import { BATCH_FORMATS, USUAL_FORMATS } from '../../src/export/report/formats.ts'
import type { ExportAnswers } from '../../src/protocol/export.ts'
import { fileName } from '../../src/scan/files.ts'
import { counted, note, warning } from '../../src/scan/notes.ts'
import { call } from '../api/client.ts'
import { useFileChooser } from '../stores/file-chooser.ts'
import ExportFooter from './ExportFooter.vue'
import { openScan, useExport } from './use-export.ts'

const LABELS = { folder: 'Folder of scans', output: 'Folder for the outputs' }
const NAMES: Record<string, string | undefined> = {
  dicom: 'DICOM',
  csv: 'Motion (.csv)',
  svg: 'Figure (.svg)',
  pdf: 'Figure (.pdf)',
}

const [state, chooser, { path }] = [useExport(), useFileChooser(), openScan()]
const home = path.slice(0, -fileName(path).length)
const folders = reactive({ folder: home, output: home && `${home}stillscan` })
const formats = ref([...USUAL_FORMATS])
const scans = shallowRef<ExportAnswers['batch']['scans']>([])

async function choose(which: keyof typeof folders): Promise<void> {
  folders[which] = (await chooser.choose(LABELS[which], 'folder')).at(0) ?? folders[which]
}

function start(slurm: boolean): Promise<void> {
  scans.value = []
  return state.run(async (options) => {
    const answer = await call(
      'batch',
      { ...folders, recipe: openScan().recipe, formats: formats.value, slurm },
      options,
    )
    scans.value = answer.scans
    const failed = answer.scans.filter(({ status }) => status === 'failed').length
    return [
      note('file-written', `Wrote ${answer.written}`),
      ...(failed > 0
        ? [
            warning('scans-failed', `${counted(failed, 'scan')} failed.`, {
              values: { scans: failed },
            }),
          ]
        : []),
    ]
  })
}
</script>

<template>
  <div class="stack page">
    <p class="muted">
      Applies the present recipe to every scan in a folder, each with its own trace. What is
      finished and unchanged is skipped.
    </p>
    <div v-for="(label, which) in LABELS" :key="which" class="row">
      <label class="row grow"
        ><span>{{ label }}</span
        ><input v-model="folders[which]" class="grow" spellcheck="false"
      /></label>
      <button
        type="button"
        class="outlined"
        :aria-label="`Choose: ${label}`"
        @click="choose(which)"
      >
        Choose…
      </button>
    </div>
    <div class="toolbar" role="group" aria-label="Formats">
      <label v-for="format in BATCH_FORMATS" :key="format" class="row">
        <input v-model="formats" type="checkbox" :value="format" />{{
          NAMES[format] ?? `.${format}`
        }}
      </label>
    </div>
    <ul aria-label="Scans">
      <li v-for="{ scan, status, problem } in scans" :key="scan" :class="status">
        {{ scan }} <span class="hint">{{ problem ?? status }}</span>
      </li>
    </ul>
  </div>
  <ExportFooter :state>
    <template v-for="slurm in [true, false]" :key="String(slurm)">
      <button
        type="button"
        :class="slurm ? 'outlined' : 'primary'"
        :disabled="!folders.folder || !folders.output || formats.length === 0"
        @click="start(slurm)"
      >
        {{ slurm ? 'Write a Slurm job' : 'Run batch' }}
      </button>
    </template>
  </ExportFooter>
</template>

<style scoped>
label > span {
  width: 150px;
}
li {
  padding: 6px 0;
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}
.failed .hint {
  color: var(--warning);
}
</style>
