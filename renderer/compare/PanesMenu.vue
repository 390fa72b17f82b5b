<script setup lang="ts">
import { LayoutGrid } from '@lucide/vue'
import { runCommand } from '../commands/run-command.ts'
import ChoiceBar from '../components/ChoiceBar.vue'
import PopoverButton from '../components/PopoverButton.vue'
import { useDisplay } from '../stores/display.ts'
import { useLayout } from '../stores/layout.ts'
import { usePictures } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useReference } from '../stores/reference.ts'

const { saved } = useLayout()
const [display, position, reference, pictures] = [
  useDisplay(),
  usePosition(),
  useReference(),
  usePictures(),
]

const CUTS = [
  { value: 'xy', label: 'xy' },
  { value: 'xz', label: 'xz' },
  { value: 'yz', label: 'yz' },
  { value: 'all', label: 'All three' },
  { value: 'mosaic', label: 'Mosaic' },
] as const
</script>

<template>
  <PopoverButton label="Panes">
    <template #icon><LayoutGrid :size="15" /></template>
    <template #default="{ close }">
      <div class="stack menu">
        <label class="row"><input v-model="saved.showKspace" type="checkbox" />k-space</label>
        <label class="row"
          ><input v-model="saved.showDifference" type="checkbox" />Difference</label
        >
        <label v-if="reference.path" class="row">
          <input v-model="saved.showReference" type="checkbox" />Reference
          <span class="hint clipped">{{ reference.detail }}</span>
        </label>
        <button type="button" class="outlined" @click="(close(), runCommand('open-reference'))">
          Open reference image…
        </button>
        <template v-if="position.matrix[2] > 1">
          <ChoiceBar v-model="display.cut" label="Plane" :choices="CUTS" />
          <p v-if="pictures.isPartial" class="hint">
            Playback, phase and single coils are shown in xy.
          </p>
        </template>
      </div>
    </template>
  </PopoverButton>
</template>

<style scoped>
.menu {
  width: 290px;
  padding: 8px;
}
</style>
