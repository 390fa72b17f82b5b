<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import ProblemNote from '../components/ProblemNote.vue'
import { framingOf } from '../images/cuts.ts'
import { usePictures } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useReference } from '../stores/reference.ts'
import { useRegions } from '../stores/regions.ts'
import { useResults } from '../stores/results.ts'
import FigureTable from './FigureTable.vue'
import LineProfile from './LineProfile.vue'
import RegionCard from './RegionCard.vue'
import { useMeasured } from './use-measured.ts'

const [regions, reference, position] = [useRegions(), useReference(), usePosition()]
const [results, pictures] = [useResults(), usePictures()]
const images = useMeasured()
const cut = computed(() => pictures.cuts[0])
const framing = computed(() => results.info && framingOf(results.info, position.matrix, cut.value))

function addRegion(): void {
  const [width, height] = position.matrix.map((size) => Math.ceil(size / 4))
  const [x, y] = position.matrix.map((size) => Math.floor((3 * size) / 8))
  regions.add({ shape: 'ellipse', x, y, width, height, slice: position.index.slice })
}

function addLine(): void {
  const { width = 1, height = 1 } = framing.value ?? {}
  const y = Math.floor(height / 2) + 0.5
  regions.line = { cut: cut.value, from: [0.5, y], to: [width - 0.5, y] }
}
</script>

<template>
  <section
    class="side-section stack"
    :aria-busy="results.corrected.isBusy || reference.answer.isBusy || reference.pinAnswer.isBusy"
  >
    <div>
      <h2>Errors in this slice</h2>
      <p class="hint">
        Against the {{ pictures.baseline }} image{{
          results.corrected.isStale ? ', before the last change' : ''
        }}.
      </p>
    </div>
    <p v-if="reference.answer.isBusy" class="hint">Waiting for the reference…</p>
    <FigureTable v-else label="Errors in this slice" :images />
    <ProblemNote v-if="reference.answer.problem" :problem="reference.answer.problem" />
    <label v-if="reference.path" class="row">
      <input v-model="reference.fitsScale" type="checkbox" />Fit the reference's intensity scale
    </label>
  </section>
  <LineProfile
    v-if="framing && regions.line?.cut === cut"
    :from="regions.line.from"
    :to="regions.line.to"
    :images
    :framing
    @remove="regions.line = undefined"
  />
  <RegionCard v-for="(region, index) in regions.all" :key="index" :region :index :images />
  <section class="side-section stack">
    <div class="row">
      <button type="button" class="outlined grow" @click="addRegion">
        <Plus :size="14" />Region
      </button>
      <button type="button" class="outlined grow" @click="addLine"><Plus :size="14" />Line</button>
    </div>
    <p class="hint">Or draw one with the tools above the images.</p>
  </section>
</template>
