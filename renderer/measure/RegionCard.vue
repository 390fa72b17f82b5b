<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { planeMask, type Region } from '../../src/measure/regions.ts'
import { sum } from '../../src/numerics/statistics.ts'
import { counted } from '../../src/scan/notes.ts'
import IconButton from '../components/IconButton.vue'
import NumberInput from '../components/NumberInput.vue'
import { usePictures } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useRegions } from '../stores/regions.ts'
import FigureTable from './FigureTable.vue'
import { isOnSlice } from './region-edits.ts'
import type { Measured } from './use-measured.ts'

const { region, index } = defineProps<{ region: Region; index: number; images: Measured[] }>()
const BOX = ['x', 'y', 'width', 'height'] as const
const [regions, position, pictures] = [useRegions(), usePosition(), usePictures()]

const mask = computed(() => planeMask(region, position.matrix[0], position.matrix[1]))

function change(changes: object): void {
  regions.replace(index, { ...region, ...changes })
}
</script>

<template>
  <section class="side-section stack" :aria-label="region.name" @focusin="regions.selected = index">
    <div class="row">
      <span class="number figures">{{ index + 1 }}</span>
      <input
        class="grow name"
        :class="{ selected: regions.selected === index }"
        aria-label="Region name"
        maxlength="200"
        :value="region.name"
        @input="change({ name: ($event.target as HTMLInputElement).value })"
      />
      <span class="hint figures">{{ counted(sum(mask), 'pixel') }}</span>
      <IconButton :icon="Trash2" :label="`Remove ${region.name}`" @click="regions.remove(index)" />
    </div>
    <template v-if="regions.selected === index">
      <div v-if="region.shape !== 'polygon'" class="row">
        <label v-for="key in BOX" :key class="hint box">
          {{ key }}
          <NumberInput
            :value="region[key]"
            :above="key.length > 1 ? 0 : undefined"
            @commit="change({ [key]: $event })"
          />
        </label>
      </div>
      <label v-if="position.matrix[2] > 1" class="row">
        <input
          type="checkbox"
          :checked="region.slice === undefined"
          @change="change({ slice: region.slice === undefined ? position.index.slice : undefined })"
        />
        On every slice
      </label>
    </template>
    <p v-if="pictures.cuts[0] !== 'xy'" class="hint">Regions lie in the xy plane.</p>
    <FigureTable
      v-else-if="isOnSlice(region, position.index.slice)"
      :label="`Figures of ${region.name}`"
      :images
      :mask
    />
    <button v-else type="button" class="outlined" @click="position.moveAlong(2, region.slice ?? 0)">
      Go to slice {{ region.slice }}
    </button>
  </section>
</template>

<style scoped>
.row input.name {
  margin-left: -6px;
  background: none;
  border-color: transparent;
  font-weight: 600;
}
.row input.name:hover {
  border-color: var(--edge);
}
.number {
  color: var(--amber);
}
.selected {
  color: var(--accent);
}
.box input {
  width: 100%;
  color: var(--text);
}
</style>
