<script setup lang="ts">
import { SquareDashed } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../components/IconButton.vue'
import NumberInput from '../components/NumberInput.vue'
import { usePlayback } from '../stores/playback.ts'
import { useRecipe } from '../stores/recipe.ts'
import AttachButton from './AttachButton.vue'
import { useIntervals } from './use-intervals.ts'

const NEW_INTERVAL_SHARE = 0.08
const [recipe, playback] = [useRecipe(), usePlayback()]
const { intervals, sketch } = useIntervals()

const poses = computed(() => recipe.current.poses)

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
.needed {
  --edge: var(--warning);
  color: var(--warning);
}
</style>
