<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { clamp } from '../../src/numerics/statistics.ts'
import { rounded } from '../../src/scan/notes.ts'
import { arrowStep } from '../components/drag.ts'
import { useCorrections } from '../stores/corrections.ts'
import { usePlayback } from '../stores/playback.ts'
import { useResults } from '../stores/results.ts'
import type { Plotted } from './lanes.ts'
import { shotCells, type ShotCell } from './shot-cells.ts'

const { plotted } = defineProps<{ plotted: Plotted }>()
/** A bar is full at this residual, unless one is larger. */
const LEAST_REACH = 3
const ROOM_FOR_NUMBER_PX = 22
const [results, playback, corrections] = [useResults(), usePlayback(), useCorrections()]
const row = useTemplateRef('row')
/** The one cell that the Tab key stops at. */
const focused = ref(0)

const cells = computed(() =>
  results.setup
    ? shotCells(results.setup.scan.shotStarts, playback.clock, results.setup.correction)
    : [],
)
const reach = computed(() =>
  Math.max(LEAST_REACH, ...cells.value.map(({ residual }) => residual || 0)),
)
const isDropped = ({ shots }: ShotCell): boolean =>
  shots.every((shot) => corrections.dropped.has(shot))

function tipOf(cell: ShotCell): string {
  const { name, weight, residual } = cell
  const figures = `weight ${rounded(weight, 2)}${residual ? `, residual ${rounded(residual, 2)} × the usual` : ''}`
  return isDropped(cell) ? `Restore ${name}` : `Drop ${name} (${figures})`
}

function step(event: KeyboardEvent): void {
  const to = clamp(focused.value + (arrowStep(event)?.[0] ?? 0), 0, cells.value.length - 1)
  row.value?.querySelectorAll('button')[to]?.focus()
}
</script>

<template>
  <div
    v-if="plotted.lanes.shots"
    ref="row"
    class="shots"
    role="toolbar"
    aria-label="Shots"
    :style="{
      top: `${plotted.lanes.shots.top + 3}px`,
      height: `${plotted.lanes.shots.height - 5}px`,
    }"
    @pointerdown.stop
    @keydown="step"
  >
    <button
      v-for="(cell, i) in cells"
      :key="i"
      type="button"
      :class="{ doubted: cell.weight < 0.5, dropped: isDropped(cell) }"
      :aria-label="`Drop ${cell.name}`"
      :aria-pressed="isDropped(cell)"
      :title="tipOf(cell)"
      :tabindex="i === Math.min(focused, cells.length - 1) ? 0 : -1"
      :style="{ left: `${100 * cell.from}%`, width: `calc(${100 * (cell.to - cell.from)}% - 1px)` }"
      @focus="focused = i"
      @click="corrections.toggle(cell.shots)"
    >
      <i v-if="cell.residual" :style="{ height: `${(100 * cell.residual) / reach}%` }" />
      <span v-if="(cell.to - cell.from) * plotted.width > ROOM_FOR_NUMBER_PX" class="figures">{{
        cell.shots[0]
      }}</span>
    </button>
  </div>
</template>

<style scoped>
.shots {
  position: absolute;
  width: 100%;
}
.shots button:enabled {
  --bar: var(--accent);
  position: absolute;
  height: 100%;
  min-height: 0;
  padding: 0;
  overflow: hidden;
  color: var(--text);
  background: var(--raised);
  border-radius: 3px;
  font-size: 11px;
}
.shots button:enabled:hover {
  box-shadow: inset 0 0 0 1px var(--bar);
}
.shots button.doubted:enabled {
  --bar: var(--warning);
  background: var(--warning-wash);
}
.shots button.dropped:enabled {
  --bar: var(--warning);
  background: repeating-linear-gradient(135deg, var(--warning-wash) 0 4px, #0000 0 8px)
    var(--warning-wash);
}
.dropped span {
  text-decoration: line-through;
}
i {
  position: absolute;
  inset: auto 0 0;
  background: color-mix(in srgb, var(--bar) 32%, transparent);
}
span {
  position: relative;
}
</style>
