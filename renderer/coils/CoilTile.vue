<script setup lang="ts">
import { computed } from 'vue'
import { formatValue } from '../images/format.ts'
import PaneFrame from '../images/PaneFrame.vue'
import PixelCanvas from '../images/PixelCanvas.vue'
import type { Framing } from '../images/viewport.ts'
import { useRecipe } from '../stores/recipe.ts'

const { coil } = defineProps<{
  coil: number
  count: number
  pixels: ImageData
  framing: Framing
  weight?: number
  noise?: number
}>()
const recipe = useRecipe()
const off = computed(() => recipe.current.excludeCoils ?? [])
const isOn = computed(() => !off.value.includes(coil))

function toggle(): void {
  const next = isOn.value
    ? [...off.value, coil].sort((a, b) => a - b)
    : off.value.filter((other) => other !== coil)
  recipe.change({ excludeCoils: next.length > 0 ? next : undefined })
}
</script>

<template>
  <PaneFrame :name="`Coil ${coil}`">
    <template #actions>
      <input
        type="checkbox"
        :aria-label="`Use coil ${coil}`"
        :title="`Use coil ${coil}`"
        :checked="isOn"
        :disabled="isOn && off.length === count - 1"
        @change="toggle"
      />
    </template>
    <PixelCanvas :class="{ off: !isOn }" :pixels :framing is-smooth />
    <template #footer>
      <span v-if="weight !== undefined" class="word">weight</span>
      <span class="grow" title="Weight">{{ weight?.toFixed(2) ?? 'off' }}</span>
      <span v-if="noise !== undefined" class="clipped">noise {{ formatValue(noise) }}</span>
    </template>
  </PaneFrame>
</template>

<style scoped>
.word {
  margin-right: -5px;
}
@container (width < 160px) {
  .word {
    display: none;
  }
}
.off {
  opacity: 0.25;
}
</style>
