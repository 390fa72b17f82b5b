<script setup lang="ts">
import { computed, ref } from 'vue'
import { clamp } from '../../src/numerics/statistics.ts'
import { arrowStep, drag } from '../components/drag.ts'
import { useSize } from '../components/use-size.ts'
import { useLayout } from '../stores/layout.ts'
import { useResults } from '../stores/results.ts'
import MotionBar from './MotionBar.vue'
import TimelineChart from './TimelineChart.vue'
import TransportBar from './TransportBar.vue'

const [LEAST_PX, MOST_PX] = [110, 480]
const { saved } = useLayout()
const results = useResults()
const page = useSize(ref(document.documentElement))

const heightPx = computed(() => {
  const { displacementMm, signal, method = 'none' } = results.correction ?? {}
  const usual =
    displacementMm || signal || method !== 'none' ? clamp(0.24 * page.value.height, 196, 280) : 124
  return saved.timelinePx ?? Math.round(usual)
})

function resize(to: number): void {
  saved.timelinePx = clamp(Math.round(to), LEAST_PX, MOST_PX)
}

function grab(start: PointerEvent): void {
  const from = heightPx.value
  drag(start, ({ clientY }) => resize(from + start.clientY - clientY))
}

function nudge(event: KeyboardEvent): void {
  const step = arrowStep(event)
  if (step) resize(heightPx.value - 10 * step[1])
}
</script>

<template>
  <section
    class="card timeline"
    aria-label="Timeline"
    :aria-busy="results.planned.isBusy"
    :style="{ height: `${heightPx}px` }"
  >
    <div
      class="splitter"
      role="separator"
      tabindex="0"
      aria-label="Height of the timeline"
      :aria-valuenow="heightPx"
      :aria-valuemin="LEAST_PX"
      :aria-valuemax="MOST_PX"
      @pointerdown="grab"
      @keydown="nudge"
      @dblclick="saved.timelinePx = undefined"
    />
    <div class="toolbar"><TransportBar /><MotionBar /></div>
    <TimelineChart />
  </section>
</template>

<style scoped>
.timeline {
  position: relative;
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 7px;
  max-height: 55%;
  padding: 7px 10px 2px;
}
.toolbar {
  container-type: inline-size;
}
.splitter {
  position: absolute;
  inset: -7px 0 auto;
  height: 7px;
  border-radius: 4px;
  cursor: ns-resize;
  touch-action: none;
}
.splitter:hover {
  background: var(--hover);
}
</style>
