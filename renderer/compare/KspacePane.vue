<script setup lang="ts">
import { computed } from 'vue'
import { plainRecipe } from '../../src/protocol/plain-recipe.ts'
import { kspacePainter } from '../../src/playback/paint-kspace.ts'
import { grouped } from '../../src/scan/notes.ts'
import { AS_STORED } from '../../src/scan/orientation.ts'
import { useAnswer } from '../api/use-answer.ts'
import AnswerStatus from '../components/AnswerStatus.vue'
import PaneFrame from '../images/PaneFrame.vue'
import PixelCanvas from '../images/PixelCanvas.vue'
import type { Framing } from '../images/viewport.ts'
import { usePlayback } from '../stores/playback.ts'
import { usePosition } from '../stores/position.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'
import { useScan } from '../stores/scan.ts'

const [results, playback, position] = [useResults(), usePlayback(), usePosition()]

const [scan, recipe] = [useScan(), useRecipe()]

const map = useAnswer(
  'kspace',
  () =>
    scan.path && results.info
      ? { path: scan.path, recipe: plainRecipe(recipe.current), index: position.slabIndex }
      : undefined,
  { label: 'k-space', streams: true },
)
const weights = computed(() => results.correction?.motion.weights)
const paint = computed(() => map.value && kspacePainter(map.value))
const pixels = computed(() =>
  map.value && paint.value && weights.value
    ? new ImageData(paint.value(weights.value, playback.taken), map.value.width)
    : undefined,
)
const framing = computed((): Framing => {
  const { width = 1, height = 1, pixelAspect = 1 } = map.value ?? {}
  return { width, height, spacing: [pixelAspect, 1], isInMm: false, orientation: AS_STORED }
})
const hasDropped = computed(() => weights.value?.some((weight) => weight < 1))
</script>

<template>
  <PaneFrame
    name="k-space"
    :detail="map.value && `${map.value.axes[0]} across, ${map.value.axes[1]} down`"
    :is-busy="map.isStale"
  >
    <PixelCanvas class="map" :pixels :framing :is-smooth="results.info?.kind !== 'cartesian'" />
    <AnswerStatus :answer="map" />
    <template #footer>
      <span class="grow clipped"
        >{{ grouped(playback.tally[0]) }} of {{ grouped(playback.tally[1]) }} profiles</span
      >
      <span v-if="hasDropped" class="dropped">● dropped</span>
    </template>
  </PaneFrame>
</template>

<style scoped>
.map {
  left: 8px;
  width: calc(100% - 16px);
}
.dropped {
  color: var(--warning);
}
</style>
