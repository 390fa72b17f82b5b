<script setup lang="ts">
import { ArrowLeftRight, ArrowUpDown, RotateCw, SunMedium, ZoomIn, ZoomOut } from '@lucide/vue'
import { computed } from 'vue'
import { COLOUR_MAPS } from '../../src/export/colour-maps.ts'
import { flipped, rotated } from '../../src/export/view.ts'
import { runCommand } from '../commands/run-command.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import IconButton from '../components/IconButton.vue'
import NumberInput from '../components/NumberInput.vue'
import PopoverButton from '../components/PopoverButton.vue'
import { useDisplay } from '../stores/display.ts'
import { usePictures } from '../stores/pictures.ts'
import WindowHistogram from './WindowHistogram.vue'

const [display, pictures] = [useDisplay(), usePictures()]
const width = computed(() => pictures.shading.window[1] - pictures.shading.window[0])
const level = computed(() => pictures.shading.window[0] + width.value / 2)

const SCALES = [
  { value: 'magnitude', label: 'Magnitude' },
  { value: 'log', label: 'Log' },
  { value: 'phase', label: 'Phase' },
] as const

function setWindow(middle: number, size: number): void {
  display.window = [middle - size / 2, middle + size / 2]
}
</script>

<template>
  <PopoverButton label="Appearance">
    <template #icon><SunMedium :size="15" /></template>
    <template #default="{ isOpen }"
      ><div class="stack menu">
        <ChoiceBar
          label="Values"
          :choices="SCALES"
          :model-value="display.scale"
          @update:model-value="display.showScale"
        />
        <label class="field">
          Colour map
          <select v-model="display.colourMap">
            <option v-for="map in COLOUR_MAPS" :key="map">{{ map }}</option>
          </select>
        </label>
        <WindowHistogram v-if="isOpen" />
        <label class="field"
          >Window <NumberInput :value="width" :above="0" @commit="setWindow(level, $event)"
        /></label>
        <label class="field"
          >Level <NumberInput :value="level" @commit="setWindow($event, width)"
        /></label>
        <label class="field"
          >Difference gain
          <NumberInput
            :value="display.differenceGain"
            :above="0"
            @commit="display.differenceGain = $event"
        /></label>
        <label class="field"
          >Smooth pixels <input v-model="display.isSmooth" type="checkbox"
        /></label>
        <div class="row turns">
          <IconButton
            :icon="RotateCw"
            label="Rotate clockwise"
            @click="display.turn = rotated(display.turn)"
          />
          <IconButton
            :icon="ArrowLeftRight"
            label="Flip left to right"
            @click="display.turn = flipped(display.turn, 'across')"
          />
          <IconButton
            :icon="ArrowUpDown"
            label="Flip top to bottom"
            @click="display.turn = flipped(display.turn, 'down')"
          />
          <IconButton :icon="ZoomOut" label="Zoom out" @click="runCommand('zoom-out')" />
          <IconButton :icon="ZoomIn" label="Zoom in" @click="runCommand('zoom-in')" />
          <button type="button" class="outlined grow" @click="display.reset()">Reset view</button>
        </div>
      </div></template
    >
  </PopoverButton>
</template>

<style scoped>
.menu {
  width: 280px;
  padding: 8px;
}
.turns {
  gap: 4px;
}
</style>
