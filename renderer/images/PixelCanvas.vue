<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { useSize } from '../components/use-size.ts'
import { HOME, viewportOf, type Camera, type Framing } from './viewport.ts'

const {
  pixels,
  framing,
  camera = HOME,
  isSmooth,
} = defineProps<{
  pixels?: ImageData
  framing: Framing
  camera?: Camera
  isSmooth?: boolean
}>()
const canvas = useTemplateRef('canvas')
const size = useSize(canvas)

const source = computed(() => {
  if (!pixels) return undefined
  const image = new OffscreenCanvas(pixels.width, pixels.height)
  image.getContext('2d')?.putImageData(pixels, 0, 0)
  return image
})

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d')
  if (!context) return
  context.canvas.width = Math.round(size.value.width * devicePixelRatio)
  context.canvas.height = Math.round(size.value.height * devicePixelRatio)
  if (!source.value) return
  const { matrix } = viewportOf(framing, camera, context.canvas)
  // Shrinking without smoothing would drop whole rows.
  const shrinks = Math.min(Math.hypot(matrix.a, matrix.b), Math.hypot(matrix.c, matrix.d)) < 1
  context.imageSmoothingEnabled = isSmooth || shrinks
  context.imageSmoothingQuality = 'high'
  context.setTransform(matrix)
  context.drawImage(source.value, 0, 0)
})
</script>

<template>
  <canvas ref="canvas" class="fill" aria-hidden="true" />
</template>
