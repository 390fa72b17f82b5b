<script setup lang="ts">
import { ChevronDown, Undo2, WandSparkles } from '@lucide/vue'
import { computed } from 'vue'
import type { ScanSession } from '../../src/protocol/session.ts'
import { fileName } from '../../src/scan/files.ts'
import { counted } from '../../src/scan/notes.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import IconButton from '../components/IconButton.vue'
import PopoverButton from '../components/PopoverButton.vue'
import { isCorrecting } from '../stores/kept.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useScan } from '../stores/scan.ts'
import { useScanSession } from '../stores/scan-session.ts'
import { useSurvey } from '../stores/survey.ts'
import { correctAll, correctLikeOpenScan, keepAll } from './correct-all.ts'
import MeasureTable from './MeasureTable.vue'
import ScanTile from './ScanTile.vue'
import SharedPanel from './SharedPanel.vue'

const PAGES = [
  { value: 'scans', label: 'Scans' },
  { value: 'table', label: 'Table' },
] as const
const ORDERS = [
  { value: 'name', label: 'By name' },
  { value: 'motion', label: 'By motion' },
] as const

const { held } = defineProps<{ held: ScanSession }>()
const [session, survey, scan, recipe] = [useScanSession(), useSurvey(), useScan(), useRecipe()]
const openName = computed(() => session.scans.find(({ path }) => path === scan.path)?.name)
const isAllCorrected = computed(() =>
  session.subjects.every(({ work }) => isCorrecting(work.recipe)),
)
const largestPx = computed(() => Math.max(1, ...session.scans.map(({ score }) => score?.px ?? 0)))
</script>

<template>
  <div class="toolbar">
    <ChoiceBar v-model="session.page" label="Page of the session" :choices="PAGES" />
    <ChoiceBar
      :model-value="held.order"
      label="Order"
      :choices="ORDERS"
      @update:model-value="(order) => session.changeSettings(() => ({ order }))"
    />
    <div class="row grow" role="status">
      <template v-if="survey.isPaused && survey.waiting.length > 0">
        <span class="hint">Stopped.</span>
        <button type="button" class="outlined" @click="survey.resume()">Go on</button>
      </template>
      <template v-else-if="survey.text">
        <progress :value="survey.share" aria-label="Progress through the session" />
        <button type="button" class="outlined" @click="survey.cancel()">Cancel</button>
        <span class="hint clipped">{{ survey.text }}…</span>
      </template>
      <span v-else class="hint clipped" :title="held.folder">
        {{ counted(held.scans.length, 'scan') }} in {{ fileName(held.folder) }}
      </span>
    </div>
    <div class="row actions">
      <IconButton
        v-if="session.lastChange"
        :icon="Undo2"
        :label="`Undo ${session.lastChange.text}`"
        @click="session.lastChange.undo()"
      />
      <PopoverButton label="For all scans">
        <template #icon><ChevronDown :size="15" /></template>
        <template #default="{ close }">
          <div class="menu">
            <button
              type="button"
              :disabled="!!recipe.current.poses"
              @click="(close(), correctLikeOpenScan())"
            >
              Use the recipe of {{ openName }}
            </button>
            <button type="button" @click="(close(), keepAll())">Keep the present results</button>
          </div>
        </template>
      </PopoverButton>
      <button
        type="button"
        class="primary"
        :disabled="isAllCorrected"
        title="Gives each uncorrected scan the best correction that it and its trace allow"
        @click="correctAll"
      >
        <WandSparkles :size="15" />Correct all
      </button>
    </div>
  </div>
  <div class="body">
    <MeasureTable v-if="session.page === 'table'" :held />
    <template v-else>
      <ul
        class="tiles grow"
        aria-label="Scans"
        :aria-busy="!survey.isPaused && survey.waiting.length > 0"
      >
        <ScanTile v-for="one in session.ordered" :key="one.path" :scan="one" :largest-px />
      </ul>
      <SharedPanel :held />
    </template>
  </div>
</template>

<style scoped>
.body {
  display: flex;
  flex: 1;
  gap: 8px;
  min-height: 0;
}
.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(max(290px, 27%), 1fr));
  grid-auto-rows: max-content;
  gap: 8px;
  overflow: auto;
}
.actions {
  gap: 4px;
}
.menu {
  display: grid;
}
.menu button {
  justify-content: start;
}
progress {
  flex: none;
  width: 120px;
  accent-color: var(--accent);
}
</style>
