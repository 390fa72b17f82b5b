<script setup lang="ts">
import { ref } from 'vue'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { call } from '../api/client.ts'
import { useAnswer } from '../api/use-answer.ts'
import AnswerStatus from '../components/AnswerStatus.vue'
import ChoiceBar from '../components/ChoiceBar.vue'
import { useRegions } from '../stores/regions.ts'
import { useComposer } from './composer.ts'
import ExportFooter from './ExportFooter.vue'
import { figureRequest } from './figure-scans.ts'
import FigurePreview from './FigurePreview.vue'
import LayoutPicker from './LayoutPicker.vue'
import PageSettings from './PageSettings.vue'
import PanelGrid from './PanelGrid.vue'
import PanelSettings from './PanelSettings.vue'
import { openView, useExport } from './use-export.ts'

const FORMATS = [
  { value: '.pdf', label: 'PDF' },
  { value: '.svg', label: 'SVG' },
  { value: '.png', label: 'PNG' },
  { value: '.json', label: 'Layout', tip: 'The layout alone, for the command line' },
]
const PARTS = [
  { value: 'panel', label: 'Panel' },
  { value: 'page', label: 'Page' },
]

const [state, composer] = [useExport(), useComposer()]
const regions = useRegions()
const format = ref('.pdf')
const part = ref('panel')

/** The plane, the turn, the regions and a window that was set by hand are those on show. */
function request(): RequestOf<'previewFigure'> {
  const { window, ...view } = openView()
  const [low = 0, high = 0] = window ?? []
  const { layout } = composer
  return figureRequest({
    ...layout,
    ...view,
    regions: regions.all.length > 0 ? regions.all : layout.regions,
    window: low < high ? [low, high] : layout.window,
  })
}

const preview = useAnswer('previewFigure', request, { label: 'Figure', streams: true })

function save(): Promise<void> {
  // A layout on its own is for other scans, which have their own slices and windows.
  const asked = format.value === '.json' ? figureRequest(composer.layout) : request()
  return state.save('_figure', format.value, (output, options) =>
    call('exportFigure', { ...asked, output }, options),
  )
}
</script>

<template>
  <div class="page composer">
    <section class="card desk" aria-label="Preview" :aria-busy="preview.isBusy">
      <FigurePreview v-if="preview.value && !preview.problem" :preview="preview.value" />
      <AnswerStatus :answer="preview" />
    </section>
    <div class="stack controls">
      <LayoutPicker :state />
      <PanelGrid />
      <ChoiceBar v-model="part" label="Settings of" :choices="PARTS" />
      <PanelSettings v-if="part === 'panel'" :key="JSON.stringify(composer.selected)" />
      <PageSettings v-else />
    </div>
  </div>
  <ExportFooter :state>
    <span v-if="preview.value" class="hint figures size">
      {{ preview.value.widthMm.toFixed(0) }} × {{ preview.value.heightMm.toFixed(0) }} mm
    </span>
    <ChoiceBar v-model="format" label="Format" :choices="FORMATS" />
    <button type="button" class="primary" :disabled="!!preview.problem" @click="save">
      Save figure…
    </button>
  </ExportFooter>
</template>

<style scoped>
.composer {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 330px;
  gap: 14px;
}
.desk {
  position: relative;
  display: grid;
  place-items: center;
  background: var(--ground);
  container-type: size;
}
.controls {
  gap: 7px;
  padding-right: 4px;
  overflow: auto;
}
.size {
  align-self: center;
}
</style>
