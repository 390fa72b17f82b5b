<script setup lang="ts">
import { computed } from 'vue'
import { clamp, extent } from '../../src/numerics/statistics.ts'
import { formatValue } from '../images/format.ts'
import { useDisplay } from '../stores/display.ts'
import { usePictures } from '../stores/pictures.ts'

const BINS = 64
const ENDS = ['Lower end of the window', 'Upper end of the window']
const [display, pictures] = [useDisplay(), usePictures()]

const values = computed(() => pictures.planes[pictures.cuts[0]]?.corrected?.values ?? [])
const reach = computed(() =>
  display.scale === 'phase'
    ? [-180, 180]
    : [0, Math.max(extent(values.value)[1], pictures.usualWindow[1])],
)
const shareOf = (value: number): number =>
  clamp((value - reach.value[0]) / (reach.value[1] - reach.value[0]), 0, 1)
/** The root of the counts, since the air would dwarf the rest. */
const outline = computed(() => {
  const counts = new Float64Array(BINS)
  for (const value of values.value) counts[Math.min(BINS - 1, Math.floor(BINS * shareOf(value)))]++
  const most = extent(counts)[1] || 1
  const tops = Array.from(counts, (count) => `V${1 - Math.sqrt(count / most)}h1`)
  return `M0 1${tops.join('')}V1Z`
})
const shares = computed(() => pictures.shading.window.map(shareOf))

function move(end: number, { target }: Event): void {
  const [low, high] = pictures.shading.window
  const [to, least] = [
    (target as HTMLInputElement).valueAsNumber,
    (reach.value[1] - reach.value[0]) / 100,
  ]
  display.window = end === 0 ? [Math.min(to, high - least), high] : [low, Math.max(to, low + least)]
}
</script>

<template>
  <div>
    <div class="histogram" :style="{ '--low': shares[0], '--high': shares[1] }">
      <i />
      <svg
        :viewBox="`0 0 ${BINS} 1`"
        preserveAspectRatio="none"
        role="img"
        aria-label="Histogram of the slice"
      >
        <path :d="outline" />
      </svg>
      <input
        v-for="(label, end) in ENDS"
        :key="label"
        class="trackless"
        type="range"
        :aria-label="label"
        :min="reach[0]"
        :max="reach[1]"
        :step="(reach[1] - reach[0]) / 200"
        :value="pictures.shading.window[end]"
        @input="move(end, $event)"
      />
    </div>
    <p class="row hint figures">
      <span class="grow">{{ formatValue(reach[0]) }}</span>{{ formatValue(reach[1]) }}
    </p>
  </div>
</template>

<style scoped>
.histogram {
  position: relative;
  height: 56px;
  margin: 0 7px 9px;
  border-bottom: 1px solid var(--edge);
}
svg {
  position: relative;
  width: 100%;
  height: 100%;
  fill: var(--muted);
}
i {
  position: absolute;
  inset: 0 calc(100% * (1 - var(--high))) 0 calc(100% * var(--low));
  background: var(--accent-wash);
  border-inline: 1px solid var(--accent);
}
input {
  bottom: -12px;
}
</style>
