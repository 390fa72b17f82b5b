<script setup lang="ts">
import { computed } from 'vue'
import * as z from 'zod'
import { MOST_COLUMNS, SOURCE_TITLES, type LayoutPanel } from '../../src/export/layout/layout.ts'
import { PANEL_NAMES, useComposer } from './composer.ts'
import OptionalNumber from './OptionalNumber.vue'
import PanelSource from './PanelSource.vue'
import PictureSettings from './PictureSettings.vue'

const SPAN = z.int().min(1).max(MOST_COLUMNS).default(1)

const composer = useComposer()
const panel = computed(() => composer.panel)
const kind = computed({
  get: () => panel.value?.show,
  set: (show: LayoutPanel['show'] | undefined) => composer.show(show),
})
const title = computed({
  get: () => panel.value?.title ?? '',
  set: (text: string) => panel.value && (panel.value.title = text || undefined),
})
const isTitled = computed({
  get: () => panel.value?.title !== '',
  set: (wanted: boolean) => panel.value && (panel.value.title = wanted ? undefined : ''),
})
</script>

<template>
  <label class="field">
    Shows
    <select v-model="kind">
      <option v-for="(name, show) in PANEL_NAMES" :key="show" :value="show">{{ name }}</option>
      <option :value="undefined" :disabled="!!panel && composer.places.length < 2">Nothing</option>
    </select>
  </label>
  <template v-if="panel">
    <label v-if="'of' in panel" class="field">
      Of
      <select v-model="panel.of">
        <option v-for="(name, source) in SOURCE_TITLES" :key="source" :value="source">
          {{ name }}
        </option>
      </select>
    </label>
    <PanelSource :model-value="panel" />
    <div class="field">
      <label class="row"><input v-model="isTitled" type="checkbox" /> Title</label>
      <input
        v-model="title"
        aria-label="Panel title"
        placeholder="auto"
        maxlength="300"
        :disabled="!isTitled"
      />
    </div>
    <OptionalNumber v-model="panel.span" label="Columns that it takes" :schema="SPAN" />
    <PictureSettings
      v-if="panel.show === 'image' || panel.show === 'difference'"
      :model-value="panel"
    />
    <label v-else-if="panel.show === 'kspace'" class="field"
      >Colour bar <input v-model="panel.colourBar" type="checkbox"
    /></label>
    <template v-else-if="panel.show === 'profile'">
      <label class="field">
        Along a
        <select v-model="panel.along">
          <option>row</option>
          <option>column</option>
        </select>
      </label>
      <label class="field"
        >Position <input v-model.number="panel.at" type="range" min="0" max="1" step="0.005"
      /></label>
    </template>
    <label v-else-if="panel.show === 'trajectory'" class="field"
      >A small part only <input v-model="panel.detail" type="checkbox"
    /></label>
    <label v-else-if="panel.show === 'density'" class="field">
      As a
      <select v-model="panel.as">
        <option>map</option>
        <option>readout</option>
      </select>
    </label>
  </template>
</template>
