<script setup lang="ts">
import { SquareDashed } from '@lucide/vue'
import { computed } from 'vue'
import ChoiceBar from '../components/ChoiceBar.vue'
import IconButton from '../components/IconButton.vue'
import NumberInput from '../components/NumberInput.vue'
import { usePlayback } from '../stores/playback.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import AttachButton from './AttachButton.vue'
import PosesInForce from './PosesInForce.vue'
import { useIntervals } from './use-intervals.ts'

const METHODS = [
  { value: 'none', label: 'None', tip: 'Leave the motion in' },
  { value: 'mask', label: 'Mask', tip: 'Drop the profiles that were taken while the object moved' },
  { value: 'shift', label: 'Shift', tip: 'Undo the displacement that the trace gives' },
  { value: 'rigid', label: 'Rigid', tip: 'Register the shots of a spiral to one another' },
  { value: 'auto', label: 'Auto', tip: 'The best that the scan and the trace allow' },
] as const
const NEW_INTERVAL_SHARE = 0.08
const [recipe, results, playback] = [useRecipe(), useResults(), usePlayback()]
const { intervals, sketch } = useIntervals()

const poses = computed(() => recipe.current.poses)
const methods = computed(() =>
  METHODS.filter(({ value }) => value !== 'rigid' || results.info?.kind !== 'cartesian'),
)

function maskAtPlayhead(): void {
  const length = NEW_INTERVAL_SHARE * playback.end
  const start = Math.min(playback.time, playback.end - length)
  const [from, to] = [start, start + length].map((time) => Number(time.toPrecision(4)))
  sketch([...intervals.value, [from, to]])
  recipe.commit()
}
</script>

<template>
  <label
    v-if="!playback.hasTiming"
    class="row timing"
    :class="{ needed: recipe.current.trace }"
    title="The file has no timing. A trace, a mask or poses by time need it."
  >
    Scan took
    <NumberInput
      aria-label="Scan duration in seconds"
      placeholder="?"
      :above="0"
      @commit="recipe.change({ duration: $event })"
    />
    s
  </label>
  <template v-if="!poses">
    <AttachButton v-if="!recipe.current.trace" kind="trace" />
    <AttachButton kind="poses" />
  </template>
  <IconButton
    v-if="playback.hasTiming && !poses"
    :icon="SquareDashed"
    label="Mask an interval from here"
    @click="maskAtPlayhead"
  />
  <span class="muted name" aria-hidden="true">Motion</span>
  <PosesInForce v-if="poses" :name="poses.name" />
  <ChoiceBar
    v-else
    label="Motion correction"
    :choices="methods"
    :model-value="recipe.shown.motion"
    @update:model-value="recipe.change({ motion: $event })"
  />
</template>

<style scoped>
.timing {
  gap: 6px;
  color: var(--muted);
}
.timing input {
  width: 52px;
  color: var(--text);
}
.name {
  margin-right: -4px;
}
@container (width < 1000px) {
  .name {
    display: none;
  }
}
.needed {
  --edge: var(--warning);
  color: var(--warning);
}
</style>
