<script setup lang="ts">
import { Repeat } from '@lucide/vue'
import IconButton from '../components/IconButton.vue'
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
    :label="position.gating ? 'State' : 'Frame'"
    :value="position.index.frame"
    :count="position.frames"
    @change="position.show('frame', $event)"
  />
  <IconButton
    v-if="position.frames > 1"
    class="loop"
    :icon="Repeat"
    :label="position.gating ? 'Loop the states' : 'Loop the frames'"
    :pressed="position.isLooping"
    @click="position.isLooping = !position.isLooping"
  />
</template>

<style scoped>
.loop {
  margin-left: -12px;
}
</style>
