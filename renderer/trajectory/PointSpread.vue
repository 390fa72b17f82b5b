<script setup lang="ts">
import { computed } from 'vue'
import type { Plane } from '../../src/scan/image.ts'
import { AS_STORED } from '../../src/scan/orientation.ts'
import ColourBar from '../images/ColourBar.vue'
import PaneFrame from '../images/PaneFrame.vue'
import PixelCanvas from '../images/PixelCanvas.vue'
import { shade, type Shading } from '../images/shading.ts'

import { FLOOR_DB, inDecibels } from './decibels.ts'

const { plane } = defineProps<{ plane: Plane; axes: string }>()
const SHADING: Shading = { window: [FLOOR_DB, 0], colourMap: 'magma' }
const pixels = computed(() => shade(inDecibels(plane), SHADING))
</script>

<template>
  <PaneFrame name="Point-spread function" :detail="`${axes[0]} across, ${axes[1]} down`">
    <PixelCanvas
      :pixels
      :framing="{
        width: plane.width,
        height: plane.height,
        spacing: [1, 1],
        isInMm: false,
        orientation: AS_STORED,
      }"
    />
    <template #footer
      ><span class="grow clipped">dB of the peak</span><ColourBar :shading="SHADING"
    /></template>
  </PaneFrame>
</template>
