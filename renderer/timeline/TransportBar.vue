<script setup lang="ts">
import { Pause, Play, StepBack, StepForward } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../components/IconButton.vue'
import { usePlayback } from '../stores/playback.ts'

const SPEEDS = [0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 5, 10, 50]
const playback = usePlayback()

const clock = computed(() => {
  const { time, end, tally, hasTiming } = playback
  const decimals = end < 2 ? 3 : end < 20 ? 2 : 1
  return hasTiming ? `${time.toFixed(decimals)} / ${end.toFixed(decimals)} s` : tally.join(' / ')
})
</script>

<template>
  <div class="row transport">
    <div class="row buttons">
      <IconButton
        class="primary"
        :icon="playback.isPlaying ? Pause : Play"
        :label="playback.isPlaying ? 'Pause' : 'Play'"
        @click="playback.toggle()"
      />
      <IconButton :icon="StepBack" label="Step back" @click="playback.step(-1)" />
      <IconButton :icon="StepForward" label="Step forward" @click="playback.step(1)" />
    </div>
    <input
      class="grow"
      type="range"
      aria-label="Time"
      :max="playback.count"
      :value="playback.taken"
      :aria-valuetext="playback.hasTiming ? `${clock}, ${playback.tally[0]} profiles` : clock"
      @input="playback.seek(($event.target as HTMLInputElement).valueAsNumber)"
    />
    <span class="figures clock">{{ clock }}</span>
    <select
      v-if="playback.hasTiming"
      v-model="playback.speed"
      aria-label="Speed"
      title="Speed: the whole scan in 8 s, or a multiple of real time"
    >
      <option :value="undefined">in 8 s</option>
      <option v-for="speed in SPEEDS" :key="speed" :value="speed">{{ speed }}×</option>
    </select>
  </div>
</template>

<style scoped>
.transport {
  flex: 1 0 340px;
}
.buttons {
  gap: 2px;
}
.primary {
  border-radius: 50%;
}
.primary :deep(svg) {
  width: 13px;
  fill: currentColor;
}
.clock {
  min-width: 11ch;
  text-align: right;
}
</style>
