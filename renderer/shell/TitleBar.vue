<script setup lang="ts">
import {
  Info,
  Moon,
  PanelLeft,
  Ruler,
  Share,
  SlidersHorizontal,
  Sun,
  TriangleAlert,
} from '@lucide/vue'
import { computed } from 'vue'
import { titleOf } from '../../src/formats/bruker/folder.ts'
import { desktop } from '../api/desktop.ts'
import { isAvailable, runCommand } from '../commands/run-command.ts'
import IconButton from '../components/IconButton.vue'
import ScanStepper from '../session/ScanStepper.vue'
import { useLayout } from '../stores/layout.ts'
import { useResults } from '../stores/results.ts'
import { useScan } from '../stores/scan.ts'
import ActivityStatus from './ActivityStatus.vue'
import MenuBar from './MenuBar.vue'

const TABS = {
  compare: 'Compare',
  coils: 'Coils',
  trajectory: 'Trajectory',
  simulate: 'Simulate',
  session: 'Session',
} as const
const [layout, scan, results] = [useLayout(), useScan(), useResults()]
const warnings = computed(() => results.notes.filter(({ level }) => level === 'warning').length)
</script>

<template>
  <header>
    <div class="row side">
      <IconButton
        :icon="PanelLeft"
        label="Library"
        :pressed="layout.saved.library"
        @click="runCommand('toggle-library')"
      />
      <MenuBar v-if="!desktop" />
      <h1 class="clipped" :title="scan.path">
        {{ scan.path ? titleOf(scan.path) : 'Stillscan' }}
      </h1>
      <ScanStepper />
      <span class="muted clipped summary">{{ results.info?.summary }}</span>
    </div>
    <nav class="row" aria-label="Panels">
      <button
        v-for="(label, tab) in TABS"
        v-show="tab !== 'session' || isAvailable('show-session')"
        :key="tab"
        type="button"
        :disabled="!isAvailable(`show-${tab}`)"
        :aria-current="layout.tab === tab ? 'page' : undefined"
        @click="layout.tab = tab"
      >
        {{ label }}
      </button>
    </nav>
    <div class="row side end">
      <ActivityStatus />
      <template v-if="scan.path && layout.tab !== 'simulate'">
        <button
          type="button"
          :aria-pressed="layout.saved.inspector === 'recipe'"
          @click="runCommand('toggle-recipe')"
        >
          <SlidersHorizontal :size="15" />Recipe
        </button>
        <button
          type="button"
          :aria-pressed="layout.saved.inspector === 'measure'"
          @click="runCommand('toggle-measure')"
        >
          <Ruler :size="15" />Measure
        </button>
        <button type="button" :disabled="!isAvailable('export')" @click="runCommand('export')">
          <Share :size="15" />Export
        </button>
        <IconButton
          :class="{ warned: warnings > 0 }"
          :icon="warnings > 0 ? TriangleAlert : Info"
          :label="warnings > 0 ? 'Scan details, with warnings' : 'Scan details'"
          :pressed="layout.saved.inspector === 'details'"
          @click="runCommand('toggle-details')"
        />
      </template>
      <IconButton
        :icon="layout.theme === 'dark' ? Sun : Moon"
        label="Switch theme"
        @click="runCommand('toggle-theme')"
      />
    </div>
  </header>
</template>

<style scoped>
header {
  position: relative;
  display: flex;
  flex: none;
  gap: 16px;
  height: 42px;
  padding: 0 8px;
  background: var(--surface);
  border-bottom: 1px solid var(--line);
}
.side {
  flex: 1 1 0;
  gap: 2px;
}
.end {
  justify-content: end;
  min-width: min-content;
}
h1 {
  margin: 0 6px 0 12px;
}
.summary {
  flex: 1 1 0;
}
@media (width < 1500px) {
  .summary {
    display: none;
  }
}
nav {
  align-items: stretch;
  gap: 0;
}
nav button {
  padding: 0 12px;
  color: var(--muted);
  border-radius: 0;
}
nav [aria-current] {
  color: var(--text);
  box-shadow: inset 0 -2px var(--accent);
}
.warned {
  color: var(--warning);
}
</style>
