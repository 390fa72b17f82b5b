<script setup lang="ts">
import { onBeforeUnmount, ref } from 'vue'
import { useDisplay } from '../stores/display.ts'

/** The names of the image in the slot and of the one beneath it. */
defineProps<{ names: [string, string] }>()
const FLICKER_MS = 600
const display = useDisplay()
const wipe = ref(50)
const isOnTop = ref(true)
const timer = setInterval(() => (isOnTop.value = !isOnTop.value), FLICKER_MS)
onBeforeUnmount(() => clearInterval(timer))
</script>

<template>
  <div class="fill" :style="{ '--wipe': `${wipe}%` }">
    <div class="fill" :class="[display.blend, { away: display.blend === 'flicker' && !isOnTop }]">
      <slot />
    </div>
    <template v-if="display.blend === 'wipe'">
      <input
        v-model.number="wipe"
        class="trackless"
        type="range"
        step="0.5"
        aria-label="Wipe position"
        @pointerdown.stop
        @keydown.stop
      />
      <i class="divider" />
      <span class="name before">{{ names[0] }}</span>
      <span class="name after">{{ names[1] }}</span>
    </template>
    <span v-else-if="display.blend === 'flicker'" class="name">{{ names[isOnTop ? 0 : 1] }}</span>
    <span v-else class="name">{{ names[0] }} in the top left square</span>
  </div>
</template>

<style scoped>
.wipe {
  clip-path: inset(0 calc(100% - var(--wipe)) 0 0);
}
.checkerboard {
  mask: repeating-conic-gradient(#0000 0 25%, #000 0 50%) 0 0 / 112px 112px;
}
.away {
  visibility: hidden;
}
.divider {
  position: absolute;
  inset: 0 auto 0 var(--wipe);
  border-left: 1px solid var(--accent);
  pointer-events: none;
}
input {
  top: calc(50% - 12px);
}
input::-webkit-slider-thumb {
  scale: 1.5;
}
.name {
  position: absolute;
  top: 4px;
  left: 10px;
  padding: 1px 8px;
  background: #000b;
  border-radius: 9px;
}
.before {
  right: calc(100% - var(--wipe) + 6px);
  left: auto;
}
.after {
  left: calc(var(--wipe) + 6px);
}
</style>
