<script setup lang="ts">
import {
  Circle,
  Columns2,
  Contrast,
  Grid2x2,
  Hand,
  Lasso,
  Pin,
  Slash,
  Square,
  SquareSplitHorizontal,
  Zap,
} from '@lucide/vue'
import { CUT_AXES } from '../../src/export/view.ts'
import { runCommand } from '../commands/run-command.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import IconButton from '../components/IconButton.vue'
import ResultsMenu from '../session/ResultsMenu.vue'
import { useDisplay } from '../stores/display.ts'
import { usePictures } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import AppearanceMenu from './AppearanceMenu.vue'
import IndexSlider from './IndexSlider.vue'
import PanesMenu from './PanesMenu.vue'
import PositionSliders from './PositionSliders.vue'

const [display, position, pictures] = [useDisplay(), usePosition(), usePictures()]

const TOOLS = [
  { value: 'pan', label: 'Pan', icon: Hand },
  { value: 'window', label: 'Window and level', icon: Contrast },
  { value: 'line', label: 'Line profile', icon: Slash },
  { value: 'rectangle', label: 'Rectangle', icon: Square },
  { value: 'ellipse', label: 'Ellipse', icon: Circle },
  { value: 'polygon', label: 'Freehand region', icon: Lasso },
] as const
const BLENDS = [
  { value: 'side', label: 'Side by side', icon: Columns2 },
  { value: 'wipe', label: 'Wipe', icon: SquareSplitHorizontal },
  { value: 'flicker', label: 'Flicker', icon: Zap },
  { value: 'checkerboard', label: 'Checkerboard', icon: Grid2x2 },
] as const
</script>

<template>
  <div class="toolbar">
    <ChoiceBar v-model="display.tool" label="Tool" :choices="TOOLS" />
    <ChoiceBar v-model="display.blend" label="Comparison" :choices="BLENDS" />
    <PositionSliders :axis="CUT_AXES[pictures.cuts[0]][2]" />
    <IndexSlider
      label="Coil"
      :first="-1"
      :value="position.coil ?? -1"
      :count="position.coils.length"
      :text="position.coil === undefined ? 'all' : String(position.coils[position.coil])"
      @change="position.showCoil"
    />
    <div class="row menus">
      <IconButton
        :icon="Pin"
        label="Pin this result, to compare it with the next"
        @click="runCommand('pin')"
      />
      <ResultsMenu />
      <PanesMenu />
      <AppearanceMenu />
    </div>
  </div>
</template>

<style scoped>
.toolbar {
  container-type: inline-size;
}
@container (width < 1070px) {
  .menus :deep([popovertarget]) {
    padding: 0 7px;
  }
  .menus :deep([popovertarget] > span) {
    display: none;
  }
}
.menus {
  gap: 0;
  margin-left: auto;
}
</style>
