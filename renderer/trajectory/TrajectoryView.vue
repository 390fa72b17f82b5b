<script setup lang="ts">
import { ZoomIn, ZoomOut } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import { useAnswer } from '../api/use-answer.ts'
import { runCommand } from '../commands/run-command.ts'
import IndexSlider from '../compare/IndexSlider.vue'
import PaneRemedy from '../compare/PaneRemedy.vue'
import PositionSliders from '../compare/PositionSliders.vue'
import AnswerStatus from '../components/AnswerStatus.vue'
import IconButton from '../components/IconButton.vue'
import { useDisplay } from '../stores/display.ts'
import { usePosition } from '../stores/position.ts'
import { useResults } from '../stores/results.ts'
import LineSheet from './LineSheet.vue'
import PoseTable from './PoseTable.vue'
import ShotSheet from './ShotSheet.vue'

const { scan } = defineProps<{ scan: ScanInfo }>()
const CELLS_ZOOM = 20
const [results, position, display] = [useResults(), usePosition(), useDisplay()]
const wantedShot = ref(0)
const showsCells = ref(false)

const report = useAnswer(
  'trajectory',
  () => results.image && results.setup && { setup: results.setup.id, index: position.slabIndex },
  { label: 'Trajectory', streams: true },
)
const shots = computed(() => report.value?.shots)
const hasPoses = computed(() => results.correction?.method === 'poses')
const starts = computed(
  () => shots.value?.profiles ?? (hasPoses.value ? scan.shotStarts : undefined),
)
const chosen = computed({
  get: () => Math.min(wantedShot.value, (starts.value?.length ?? 1) - 1),
  set: (shot) => (wantedShot.value = shot),
})
const isStale = computed(() => report.isStale || results.corrected.isStale)
const status = computed(() => (results.corrected.problem ? results.corrected : report))

// Cells can be told apart only from close by. They are most varied where the navigator ends.
watch(showsCells, (shows) => {
  const kx = shots.value?.navigatorRadius ?? 0.25
  if (shows && display.shotCamera.zoom < CELLS_ZOOM)
    display.shotCamera = { zoom: CELLS_ZOOM, x: -kx * CELLS_ZOOM, y: 0 }
})
</script>

<template>
  <div class="toolbar">
    <IndexSlider
      v-if="starts"
      label="Shot"
      :value="chosen"
      :count="starts.length"
      @change="chosen = $event"
    />
    <template v-if="shots">
      <label v-if="shots.dimensions === 2" class="row">
        <input v-model="showsCells" type="checkbox" />
        Voronoi cells
      </label>
      <div>
        <IconButton :icon="ZoomOut" label="Zoom out" @click="runCommand('zoom-out')" />
        <IconButton :icon="ZoomIn" label="Zoom in" @click="runCommand('zoom-in')" />
      </div>
    </template>
    <PositionSliders />
    <p v-if="scan.kind === 'cartesian'" class="hint">
      The lines that were acquired and kept, and how they spread a point.
    </p>
  </div>
  <div class="sheet" :class="{ stale: isStale }" :aria-busy="isStale && !status.problem">
    <template v-if="report.value && results.correction">
      <ShotSheet
        v-if="shots"
        v-model="chosen"
        :shots
        :point-spread="report.value.pointSpread"
        :motion="results.correction.motion"
        :shows-cells
      />
      <LineSheet
        v-else
        :point-spread="report.value.pointSpread"
        :axes="position.matrix[2] > scan.slices ? 'yz' : 'xy'"
        :has-poses
        ><PoseTable v-if="starts" v-model="chosen" class="poses" :profiles="starts"
      /></LineSheet>
    </template>
    <AnswerStatus :answer="status"><PaneRemedy :problem="status.problem" /></AnswerStatus>
  </div>
</template>

<style scoped>
.sheet {
  position: relative;
  display: grid;
  grid-template: minmax(0, 5fr) minmax(0, 3fr) / repeat(6, minmax(0, 1fr));
  flex: 1;
  gap: 6px;
  min-height: 0;
}
.poses {
  grid-column: span 3;
}
.stale :deep(:is(canvas, tbody)) {
  opacity: 0.5;
  transition: opacity 0.15s 0.15s;
}
</style>
