<script setup lang="ts">
import { ArrowLeft, ArrowRight, Plus, Trash2 } from '@lucide/vue'
import { MOST_COLUMNS, SOURCE_TITLES, type LayoutPanel } from '../../src/export/layout/layout.ts'
import IconButton from '../components/IconButton.vue'
import { PANEL_NAMES, useComposer } from './composer.ts'

const composer = useComposer()

function nameOf(panel: LayoutPanel | null): string {
  if (!panel) return 'Empty'
  return panel.title || (panel.show === 'image' ? SOURCE_TITLES[panel.of] : PANEL_NAMES[panel.show])
}
</script>

<template>
  <div class="stack grid" role="group" aria-label="Panels">
    <div v-for="(panels, row) in composer.layout.rows" :key="row" class="row">
      <button
        v-for="(panel, column) in panels"
        :key="column"
        type="button"
        class="outlined cell"
        :style="{ flexGrow: panel?.span ?? 1 }"
        :title="nameOf(panel)"
        :aria-pressed="row === composer.selected.row && column === composer.selected.column"
        @click="composer.selected = { row, column }"
      >
        <span class="clipped">{{ nameOf(panel) }}</span>
      </button>
      <IconButton
        :icon="Plus"
        :label="`Add a panel to row ${row + 1}`"
        :disabled="panels.length >= MOST_COLUMNS"
        @click="composer.addPanel(row)"
      />
    </div>
    <div class="row">
      <button
        type="button"
        :disabled="composer.layout.rows.length >= MOST_COLUMNS"
        @click="composer.addRow()"
      >
        <Plus :size="14" /> Add a row
      </button>
      <span class="grow" />
      <IconButton :icon="ArrowLeft" label="Move the panel back" @click="composer.move(-1)" />
      <IconButton :icon="ArrowRight" label="Move the panel on" @click="composer.move(1)" />
      <IconButton
        :icon="Trash2"
        label="Remove the panel"
        :disabled="!!composer.panel && composer.places.length < 2"
        @click="composer.remove()"
      />
    </div>
  </div>
</template>

<style scoped>
.grid,
.row {
  gap: 4px;
}
.cell {
  flex: 1 1 0;
  min-width: 0;
  min-height: 34px;
  padding: 0 4px;
  font-size: 12px;
}
</style>
