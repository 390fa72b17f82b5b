<script setup lang="ts">
import { Scan } from '@lucide/vue'
import { computed } from 'vue'
import type { Thumbnail } from '../../src/protocol/session.ts'
import PixelCanvas from '../images/PixelCanvas.vue'
import { squarePicture } from '../library/thumbnail.ts'

const { thumbnail = undefined } = defineProps<{ thumbnail?: Thumbnail; label?: string }>()
const picture = computed(() => thumbnail && squarePicture(thumbnail.levels))
</script>

<template>
  <span class="thumbnail">
    <PixelCanvas v-if="picture" v-bind="picture" is-smooth />
    <Scan v-else :size="22" class="muted" />
    <span v-if="label" class="hint label">{{ label }}</span>
  </span>
</template>

<style scoped>
.thumbnail {
  position: relative;
  display: grid;
  place-items: center;
  width: 50%;
  aspect-ratio: 1;
}
.label {
  position: absolute;
  top: 0;
  left: 0;
  padding: 1px 5px;
  background: #000b;
  font-size: 11px;
}
</style>
