<script setup lang="ts">
import { computed } from 'vue'
import { CUT_AXES, cutThrough, type Cut } from '../../src/export/view.ts'
import { sharedWindow } from '../../src/export/window.ts'
import type { Picture } from '../../src/work/task.ts'
import PixelCanvas from '../images/PixelCanvas.vue'
import { shade } from '../images/shading.ts'
import type { Framing } from '../images/viewport.ts'
import { useDisplay } from '../stores/display.ts'
import { usePosition } from '../stores/position.ts'

/** `framing` is that of the finished image, whose place the picture takes. */
const { picture, cut, framing } = defineProps<{ picture: Picture; cut: Cut; framing: Framing }>()
const [display, position] = [useDisplay(), usePosition()]

const plane = computed(() => {
  const { shape, values } = picture
  const axis = CUT_AXES[cut][2]
  const slice = Math.floor(((position.voxel[axis] + 0.5) * shape[axis]) / position.matrix[axis])
  const image = { matrix: shape, values, echoes: 1, frames: 1, coils: 1, complex: false }
  return cutThrough(image, { frame: 0, echo: 0, slice }, cut)
})
const pixels = computed(() =>
  shade(plane.value, { window: sharedWindow(picture.values), colourMap: display.colourMap }),
)
const coarse = computed((): Framing => {
  const { width, height } = plane.value
  const [across, down] = framing.spacing
  return {
    ...framing,
    width,
    height,
    spacing: [(across * framing.width) / width, (down * framing.height) / height],
  }
})
</script>

<template>
  <PixelCanvas :pixels :framing="coarse" :camera="display.camera" is-smooth />
</template>
