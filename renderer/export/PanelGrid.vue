<script setup lang="ts">
import { ArrowLeft, ArrowRight, Plus, Trash2 } from '@lucide/vue'
import {
  MOST_COLUMNS,
  MOST_ROWS,
  SOURCE_TITLES,
  type LayoutPanel,
} from '../../src/export/layout/layout.ts'
import { namesScans } from '../../src/export/layout/several-scans.ts'
import IconButton from '../components/IconButton.vue'
import { useScanSession } from '../stores/scan-session.ts'
import { PANEL_NAMES, useComposer } from './composer.ts'
import { onlyOpenScan, rowForEachScan } from './figure-scans.ts'

const [composer, session] = [useComposer(), useScanSession()]

function nameOf(panel: LayoutPanel | null): string {
  if (!panel) return 'Empty'
  return (
    panel.title ||
    (panel.show === 'image' ? (panel.result ?? SOURCE_TITLES[panel.of]) : PANEL_NAMES[panel.show])
  )
}
</script>

<template>
  <div
    class="stack grid"
    :class="{ many: composer.layout.rows.length > 3 }"
    role="group"
    aria-label="Panels"
  >
    <div v-if="session.held || namesScans(composer.layout)" class="row">
      <button
        v-if="session.held"
        type="button"
        class="outlined grow"
        title="Repeats the rows of the first scan for each scan of the session"
        @click="rowForEachScan"
      >
        A row for each scan
      </button>
      <button
        v-if="namesScans(composer.layout)"
        type="button"
        class="outlined grow"
        @click="onlyOpenScan"
      >
        Only the one on show
      </button>
    </div>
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
        :disabled="composer.layout.rows.length >= MOST_ROWS"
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
.many .cell,
.many .cell ~ button {
  min-height: 22px;
}
</style>
