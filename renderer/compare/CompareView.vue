<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import { bestColumns } from '../components/best-columns.ts'
import IconButton from '../components/IconButton.vue'
import TileGrid from '../components/TileGrid.vue'
import { useSize } from '../components/use-size.ts'
import { framingOf } from '../images/cuts.ts'
import { PANE_CHROME_PX, shownSize } from '../images/viewport.ts'
import { useDisplay } from '../stores/display.ts'
import { useLayout } from '../stores/layout.ts'
import { usePictures, type Series } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useReference } from '../stores/reference.ts'
import TimelinePanel from '../timeline/TimelinePanel.vue'
import CompareToolbar from './CompareToolbar.vue'
import ImagePane from './ImagePane.vue'
import KspacePane from './KspacePane.vue'
import { useWarmUp } from './use-warm-up.ts'

const { scan } = defineProps<{ scan: ScanInfo }>()
const [display, pictures, position] = [useDisplay(), usePictures(), usePosition()]
const [layout, reference] = [useLayout(), useReference()]

const size = useSize(useTemplateRef('stage'))

useWarmUp()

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
/** k-space takes what the images leave of the width, within limits. */
const kspacePx = computed(() => {
  const { width, height } = size.value
  const count = series.value.length
  const left = width - count * aspect.value * (height - PANE_CHROME_PX)
  return Math.round(
    Math.max(Math.min(left, width / (count + 1) - 4), (count > 2 ? 0.18 : 0.24) * width),
  )
})
/** Three images in two rows leave a corner, which k-space then takes in place of its own column. */
const isSquare = computed(() => {
  const { width, height } = size.value
  const beside = { width: width - kspacePx.value, height }
  return (
    showsKspace.value && series.value.length === 3 && bestColumns(3, aspect.value, beside) === 2
  )
})
</script>

<template>
  <CompareToolbar />
  <div ref="stage" class="stage">
    <KspacePane v-if="showsKspace && !isSquare" :style="{ width: `${kspacePx}px` }" />
    <TileGrid
      :count="series.length"
      :aspect
      :columns="isThreePlanes ? 3 : series.length === 2 || isSquare ? 2 : undefined"
    >
      <KspacePane v-if="isSquare" />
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
        </ImagePane>
      </template>
    </TileGrid>
  </div>
  <TimelinePanel />
</template>

<style scoped>
.stage {
  display: flex;
  flex: 1;
  gap: 6px;
  min-height: 0;
}
</style>
