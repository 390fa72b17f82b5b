<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import IconButton from '../components/IconButton.vue'
import ProblemNote from '../components/ProblemNote.vue'
import TileGrid from '../components/TileGrid.vue'
import { framingOf } from '../images/cuts.ts'
import { shownSize } from '../images/viewport.ts'
import { useDisplay } from '../stores/display.ts'
import { useLayout } from '../stores/layout.ts'
import { usePictures, type Series } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useReference } from '../stores/reference.ts'
import TimelinePanel from '../timeline/TimelinePanel.vue'
import CompareToolbar from './CompareToolbar.vue'
import ImagePane from './ImagePane.vue'
import KspacePane from './KspacePane.vue'

const { scan } = defineProps<{ scan: ScanInfo }>()
const [display, pictures, position] = [useDisplay(), usePictures(), usePosition()]
const [layout, reference] = [useLayout(), useReference()]

const showsReference = computed(() => layout.saved.showReference && !!reference.source)
const over = computed(() =>
  display.blend === 'side' ? undefined : showsReference.value ? 'reference' : 'uncorrected',
)
const series = computed((): Series[] => [
  ...(over.value ? [] : (['uncorrected'] as const)),
  'corrected',
  ...(showsReference.value && !over.value ? (['reference'] as const) : []),
  ...(layout.saved.showDifference ? (['difference'] as const) : []),
])
const isThreePlanes = computed(() => pictures.cuts.length > 1)
const showsKspace = computed(() => layout.saved.showKspace && !isThreePlanes.value)
const aspect = computed(() => {
  const { width, height } = shownSize(
    framingOf(scan, position.matrix, pictures.cuts[0], display.turn),
  )
  return width / height
})
</script>

<template>
  <CompareToolbar />
  <TileGrid
    :count="series.length + Number(showsKspace)"
    :aspect
    :columns="isThreePlanes ? 3 : undefined"
  >
    <KspacePane v-if="showsKspace" />
    <template v-for="one in series" :key="one">
      <ImagePane
        v-for="cut in pictures.cuts"
        :key="cut"
        :scan
        :series="one"
        :cut
        :over="one === 'corrected' ? over : undefined"
      >
        <template v-if="one === 'reference'" #actions>
          <IconButton
            :icon="X"
            label="Remove the reference"
            @click="reference.source = undefined"
          />
        </template>
        <ProblemNote
          v-if="one === 'reference' && reference.problem"
          class="problem"
          :problem="reference.problem"
        />
      </ImagePane>
    </template>
  </TileGrid>
  <TimelinePanel />
</template>

<style scoped>
.problem {
  position: relative;
  margin: 16px;
}
</style>
