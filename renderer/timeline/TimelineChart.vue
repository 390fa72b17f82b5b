<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue'
import { rounded } from '../../src/scan/notes.ts'
import { drag } from '../components/drag.ts'
import { datasetOf, themeColour, useChart } from '../components/use-chart.ts'
import { usePlayback } from '../stores/playback.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import LaneLabel from './LaneLabel.vue'
import { lanesOf, type Lane, type Plotted } from './lanes.ts'
import MaskHandles from './MaskHandles.vue'
import ShotCells from './ShotCells.vue'
import StateBands from './StateBands.vue'
import TraceHandles from './TraceHandles.vue'

const LABELS_PX = 180
/** Few enough for each to be drawn as a dot. */
const FEW_PROFILES = 130
const [results, playback, recipe] = [useResults(), usePlayback(), useRecipe()]
const plotted = shallowRef<Plotted>()

const lanes = computed((before?: Lane[]): Lane[] => {
  const { setup, poses } = results
  const now = setup && poses ? lanesOf(setup, poses, playback.clock, !!recipe.shown.dropShots) : []
  // An axis that rescaled during a drag would move the handle from under the pointer.
  const held = recipe.draft ? before : undefined
  return now.map((lane) => ({
    ...lane,
    range: held?.find(({ id }) => id === lane.id)?.range ?? lane.range,
  }))
})

useChart(
  useTemplateRef('canvas'),
  () => {
    const unit = playback.hasTiming ? ' s' : ''
    const callback = (value: number | string): string => rounded(Number(value), 6) + unit
    const ticks = {
      color: themeColour('muted'),
      maxRotation: 0,
      includeBounds: false,
      maxTicksLimit: 14,
      precision: playback.hasTiming ? undefined : 0,
      align: 'inner',
      callback,
    } as const
    const x = {
      type: 'linear',
      min: 0,
      max: playback.end,
      ticks,
      grid: { color: themeColour('line'), tickLength: 3 },
    } as const
    const rows = lanes.value.map(({ id, weight, range: [min, max] }, order) => [
      id,
      {
        type: 'linear',
        axis: 'y',
        stack: 'lanes',
        stackWeight: weight,
        weight: -order,
        min,
        max,
        ticks: { display: false },
        grid: { display: false },
        border: { display: false },
      },
    ])
    const pointRadius = playback.count <= FEW_PROFILES ? 1.5 : 0
    return {
      datasets: lanes.value.flatMap(({ id, curves }) =>
        curves.map((curve) => ({
          ...datasetOf(curve),
          yAxisID: id,
          pointRadius: curve.isStepped ? 0 : pointRadius,
          backgroundColor: themeColour(curve.colour),
          borderWidth: id === 'radius' ? 1 : 1.5,
        })),
      ),
      options: {
        layout: { padding: { left: LABELS_PX, right: 10 }, autoPadding: false },
        scales: { x, ...Object.fromEntries(rows) },
      },
    }
  },
  ({ chartArea: { left, width, bottom }, scales }) => {
    const boxes = Object.values(scales).map(({ id, top, height, min, max }) => [
      id,
      { top, height, range: [min, max] },
    ])
    plotted.value = { left, width, bottom, lanes: Object.fromEntries(boxes) }
  },
)

function scrub(start: PointerEvent): void {
  const { left, width } = (start.currentTarget as HTMLElement).getBoundingClientRect()
  const seek = ({ clientX }: PointerEvent): void =>
    playback.seekTime(((clientX - left) / width) * playback.end)
  seek(start)
  drag(start, seek)
}
</script>

<template>
  <div class="chart">
    <canvas
      ref="canvas"
      role="img"
      :aria-label="`${lanes.map(({ label }) => label).join(', ')} over the scan`"
    />
    <template v-if="plotted">
      <LaneLabel v-for="lane in lanes" :key="lane.id" :lane :plotted />
      <div
        class="plot"
        :style="{ '--labels': `${plotted.left}px`, width: `${plotted.width}px` }"
        @pointerdown="scrub"
      >
        <StateBands :plotted />
        <TraceHandles v-if="results.correction?.alignment" :plotted />
        <MaskHandles v-if="playback.hasTiming" :plotted />
        <ShotCells :plotted />
        <i
          v-if="!playback.isAtEnd"
          class="ahead"
          :style="{
            left: `${(100 * playback.time) / playback.end}%`,
            height: `${plotted.bottom}px`,
          }"
        />
      </div>
    </template>
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  flex: 1;
  min-height: 0;
  user-select: none;
}
canvas,
.plot,
.ahead {
  position: absolute;
  top: 0;
}
.plot {
  left: var(--labels);
  height: 100%;
  touch-action: none;
}
.ahead {
  right: 0;
  background: color-mix(in srgb, var(--surface) 55%, transparent);
  border-left: 1.5px solid var(--text);
  pointer-events: none;
}
</style>
