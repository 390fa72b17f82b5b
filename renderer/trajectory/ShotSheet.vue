<script setup lang="ts">
import { computed } from 'vue'
import { range } from '../../src/numerics/statistics.ts'
import type { ShotReport } from '../../src/playback/sampling-report.ts'
import type { Plane } from '../../src/scan/image.ts'
import type { MotionColumns } from '../../src/motion/correction.ts'
import type { Curve } from '../components/use-chart.ts'
import { useDisplay } from '../stores/display.ts'
import type { ShotDrawing } from './draw-shots.ts'
import PlotCard from './PlotCard.vue'
import PointSpread from './PointSpread.vue'
import PoseTable from './PoseTable.vue'
import ShotPane from './ShotPane.vue'

const { shots, motion, showsCells } = defineProps<{
  shots: ShotReport
  pointSpread: Plane
  motion: MotionColumns
  showsCells: boolean
}>()
const chosen = defineModel<number>({ required: true })
const display = useDisplay()

const drawings = computed((): Record<string, ShotDrawing> => {
  const { acquired, corrected, samples, profiles, navigatorRadius } = shots
  const common = { samples, navigatorRadius, showsCells, chosen: chosen.value }
  const weights = Array.from(profiles, (p) => motion.weights[p])
  return {
    'Shots as acquired': { ...common, k: acquired, weights: weights.map(() => 1) },
    'Shots after correction': { ...common, k: corrected, weights },
  }
})
const curves = computed((): Curve[] => {
  const y = shots.weights.subarray(chosen.value * shots.samples).subarray(0, shots.samples)
  return [{ label: 'Weight', colour: 'accent', x: range(shots.samples), y }]
})
</script>

<template>
  <ShotPane
    v-for="(drawing, name) in drawings"
    :key="name"
    v-model="display.shotCamera"
    class="half"
    :name
    :drawing
    :detail="shots.dimensions === 3 ? 'seen along kz' : undefined"
  />
  <PoseTable v-model="chosen" class="third" :profiles="shots.profiles" />
  <PlotCard
    class="third"
    title="Density weights"
    :detail="`shot ${chosen} · ${shots.densityMethod}`"
    x-label="sample"
    :curves
  />
  <PointSpread class="third" :plane="pointSpread" axes="xy" />
</template>

<style scoped>
.half {
  grid-column: span 3;
}
.third {
  grid-column: span 2;
}
</style>
