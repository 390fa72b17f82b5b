<script setup lang="ts">
import { usePosition } from '../stores/position.ts'
import IndexSlider from './IndexSlider.vue'

/** The array axis that the slice moves along. */
const { axis = 2 } = defineProps<{ axis?: number }>()
const position = usePosition()
</script>

<template>
  <IndexSlider
    label="Slice"
    :value="position.voxel[axis]"
    :count="position.matrix[axis]"
    @change="position.moveAlong(axis, $event)"
  />
  <IndexSlider
    label="Echo"
    :value="position.index.echo"
    :count="position.echoes"
    @change="position.show('echo', $event)"
  />
  <IndexSlider
    label="Frame"
    :value="position.index.frame"
    :count="position.frames"
    @change="position.show('frame', $event)"
  />
</template>
