<script setup lang="ts">
import { ZoomIn, ZoomOut } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { range } from '../../src/numerics/statistics.ts'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import { useAnswer } from '../api/use-answer.ts'
import { runCommand } from '../commands/run-command.ts'
import IndexSlider from '../compare/IndexSlider.vue'
import KspacePane from '../compare/KspacePane.vue'
import PositionSliders from '../compare/PositionSliders.vue'
import AnswerStatus from '../components/AnswerStatus.vue'
import IconButton from '../components/IconButton.vue'
import LinePlot from '../components/LinePlot.vue'
import type { Curve } from '../components/use-chart.ts'
import { useDisplay } from '../stores/display.ts'
import { usePosition } from '../stores/position.ts'
import { useResults } from '../stores/results.ts'
import type { ShotDrawing } from './draw-shots.ts'
import PointSpread from './PointSpread.vue'
import PoseTable from './PoseTable.vue'
import ShotPane from './ShotPane.vue'
import SpreadProfile from './SpreadProfile.vue'

const { scan } = defineProps<{ scan: ScanInfo }>()
const [results, position, display] = [useResults(), usePosition(), useDisplay()]
const CELLS_ZOOM = 20
const wantedShot = ref(0)
const showsCells = ref(false)

const report = useAnswer(
  'trajectory',
  () => results.image && results.setup && { setup: results.setup.id, index: position.slabIndex },
  { label: 'Trajectory', streams: true },
)
const shots = computed(() => report.value?.shots)
const chosen = computed(() => Math.min(wantedShot.value, (shots.value?.profiles.length ?? 1) - 1))
const isVolume = computed(() => position.matrix[2] > scan.slices)

const axes = computed(() => (scan.kind === 'cartesian' && isVolume.value ? 'yz' : 'xy'))

const drawings = computed((): Record<string, ShotDrawing> => {
  if (!shots.value || !results.correction) return {}
  const { acquired, corrected, samples, profiles, dimensions } = shots.value
  const { motion, navigatorRadius } = results.correction
  const common = {
    samples,
    chosen: chosen.value,
    navigatorRadius,
    showsCells: showsCells.value && dimensions === 2,
  }
  return {
    'Shots as acquired': { ...common, k: acquired, weights: Array.from(profiles, () => 1) },
    'Shots after correction': {
      ...common,
      k: corrected,
      weights: Array.from(profiles, (p) => motion.weights[p]),
    },
  }
})
const weightCurves = computed((): Curve[] => {
  const { samples = 0, weights = new Float32Array(0) } = shots.value ?? {}
  return [
    {
      label: 'Weight',
      colour: 'accent',
      x: range(samples),
      y: weights.subarray(chosen.value * samples).subarray(0, samples),
    },
  ]
})
// Cells can be told apart only from close by. They are most varied where the navigator ends.
watch(showsCells, (shows) => {
  const kx = results.correction?.navigatorRadius ?? 0.25
  if (shows && display.shotCamera.zoom < CELLS_ZOOM)
    display.shotCamera = { zoom: CELLS_ZOOM, x: -kx * CELLS_ZOOM, y: 0 }
})
</script>

<template>
  <div class="toolbar">
    <template v-if="shots">
      <IndexSlider
        label="Shot"
        :value="chosen"
        :count="shots.profiles.length"
        @change="wantedShot = $event"
      />
      <label v-if="shots.dimensions === 2" class="row"
        ><input v-model="showsCells" type="checkbox" />Voronoi cells</label
      >
      <div>
        <IconButton :icon="ZoomOut" label="Zoom out" @click="runCommand('zoom-out')" />
        <IconButton :icon="ZoomIn" label="Zoom in" @click="runCommand('zoom-in')" />
      </div>
    </template>
    <PositionSliders v-if="!isVolume" />
    <p v-if="scan.kind === 'cartesian'" class="hint">
      The lines that were acquired and kept, and how they spread a point.
    </p>
  </div>
  <div
    class="sheet"
    :class="{ shots, stale: report.isStale || results.corrected.isStale }"
    :aria-busy="report.isStale || results.corrected.isStale"
  >
    <KspacePane v-if="scan.kind === 'cartesian'" class="lines" />
    <ShotPane
      v-for="(drawing, name) in drawings"
      :key="name"
      v-model="display.shotCamera"
      class="wide"
      :name
      :drawing
      :detail="isVolume ? 'seen along kz' : undefined"
    />
    <template v-if="shots && results.correction">
      <PoseTable
        :model-value="chosen"
        class="third"
        :motion="results.correction.motion"
        :profiles="shots.profiles"
        @update:model-value="wantedShot = $event"
      />
      <section class="card stack graph third">
        <h2>
          Density weights <span class="muted">shot {{ chosen }} · {{ shots.densityMethod }}</span>
        </h2>
        <LinePlot
          class="grow"
          label="Density weights along the readout"
          x-label="sample"
          :curves="weightCurves"
        />
      </section>
    </template>
    <PointSpread v-if="report.value" class="third" :plane="report.value.pointSpread" :axes />
    <section v-if="report.value && !shots" class="card stack graph">
      <h2>Through the peak <span class="muted">dB</span></h2>
      <SpreadProfile class="grow" :plane="report.value.pointSpread" :axes />
    </section>
    <AnswerStatus :answer="report" />
  </div>
</template>

<style scoped>
.sheet {
  position: relative;
  display: grid;
  grid-template: minmax(0, 5fr) minmax(0, 3fr) / repeat(2, minmax(0, 1fr));
  flex: 1;
  gap: 6px;
  min-height: 0;
}
.shots {
  grid-template-columns: repeat(6, minmax(0, 1fr));
}
.shots .wide {
  grid-column: span 3;
}
.shots .third {
  grid-column: span 2;
}
.stale :deep(:is(canvas, tbody)) {
  opacity: 0.5;
  transition: opacity 0.15s 0.15s;
}
.lines {
  grid-row: span 2;
}
.graph {
  gap: 4px;
  padding: 6px 12px;
  font-size: 12px;
}
h2 span {
  margin-left: 5px;
  font-weight: 400;
}
</style>
