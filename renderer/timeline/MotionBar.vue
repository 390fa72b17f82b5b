<script setup lang="ts">
import { Activity, SquareDashed } from '@lucide/vue'
import { computed } from 'vue'
import { fileName } from '../../src/scan/files.ts'
import { runCommand } from '../commands/run-command.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import IconButton from '../components/IconButton.vue'
import NumberInput from '../components/NumberInput.vue'
import { useIntake } from '../stores/intake.ts'
import { usePlayback } from '../stores/playback.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import { useIntervals } from './use-intervals.ts'

const METHODS = [
  { value: 'none', label: 'None', tip: 'Leave the motion in' },
  { value: 'mask', label: 'Mask', tip: 'Drop the profiles that were taken while the object moved' },
  { value: 'shift', label: 'Shift', tip: 'Undo the displacement that the trace gives' },
  { value: 'rigid', label: 'Rigid', tip: 'Register the shots of a spiral to one another' },
  { value: 'auto', label: 'Auto', tip: 'The best that the scan and the trace allow' },
] as const
const NEW_INTERVAL_SHARE = 0.08
const [recipe, results, playback, intake] = [useRecipe(), useResults(), usePlayback(), useIntake()]
const { intervals, sketch } = useIntervals()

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
    title="The file has no timing. A trace or a mask needs it."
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
  <button
    v-if="!recipe.current.trace && intake.likelyTrace"
    type="button"
    class="outlined likely"
    :title="`Attach ${intake.likelyTrace}`"
    @click="intake.attachTrace({ path: intake.likelyTrace })"
  >
    <Activity :size="15" /><span class="clipped">Use {{ fileName(intake.likelyTrace) }}</span>
  </button>
  <button
    v-else-if="!recipe.current.trace"
    type="button"
    class="outlined"
    @click="runCommand('attach-trace')"
  >
    <Activity :size="15" />Attach trace…
  </button>
  <IconButton
    v-if="playback.hasTiming"
    :icon="SquareDashed"
    label="Mask an interval from here"
    @click="maskAtPlayhead"
  />
  <span class="muted name" aria-hidden="true">Motion</span>
  <ChoiceBar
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
.likely {
  max-width: 220px;
  color: var(--accent);
}
.needed {
  --edge: var(--warning);
  color: var(--warning);
}
</style>
