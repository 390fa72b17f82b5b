<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import type { Point } from '../../src/measure/regions.ts'
import { clamp, range } from '../../src/numerics/statistics.ts'
import type { Plane } from '../../src/scan/image.ts'
import IconButton from '../components/IconButton.vue'
import LinePlot from '../components/LinePlot.vue'
import type { Framing } from '../images/viewport.ts'
import type { Measured } from './use-measured.ts'

const { from, to, images, framing } = defineProps<{
  from: Point
  to: Point
  images: Measured[]
  framing: Framing
}>()
defineEmits<{ remove: [] }>()

/** Bilinear, between the pixels' middles. */
function valueAt({ width, height, values }: Plane, x: number, y: number): number {
  const [across, down] = [clamp(x - 0.5, 0, width - 1), clamp(y - 0.5, 0, height - 1)]
  const inRow = (row: number): number =>
    values[row * width + Math.floor(across)] * (1 - (across % 1)) +
    values[row * width + Math.ceil(across)] * (across % 1)
  return inRow(Math.floor(down)) * (1 - (down % 1)) + inRow(Math.ceil(down)) * (down % 1)
}

const curves = computed(() => {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
  const steps = Math.max(1, Math.ceil(Math.hypot(dx, dy)))
  const shares = range(steps + 1).map((step) => step / steps)
  const x = shares.map(
    (share) => share * Math.hypot(dx * framing.spacing[0], dy * framing.spacing[1]),
  )
  return images.map(({ name, colour, plane }) => ({
    label: name,
    colour,
    x,
    y: shares.map((share) => valueAt(plane, from[0] + share * dx, from[1] + share * dy)),
  }))
})
</script>

<template>
  <section class="side-section">
    <div class="row">
      <h3 class="grow">Line profile</h3>
      <IconButton :icon="X" label="Remove the line" @click="$emit('remove')" />
    </div>
    <LinePlot
      class="profile"
      label="Values along the line"
      :x-label="`from the dot, ${framing.isInMm ? 'mm' : 'px'}`"
      :curves
    />
  </section>
</template>

<style scoped>
.profile {
  height: 190px;
}
</style>
