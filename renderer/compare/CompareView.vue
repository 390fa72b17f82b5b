<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import { bestColumns } from '../components/best-columns.ts'
import TileGrid from '../components/TileGrid.vue'
import { useSize } from '../components/use-size.ts'
import CorrectionBar from '../correction/CorrectionBar.vue'
import { framingOf } from '../images/cuts.ts'
import { PANE_CHROME_PX, shownSize } from '../images/viewport.ts'
import { useDisplay } from '../stores/display.ts'
import { useLayout } from '../stores/layout.ts'
import { usePictures, type Series } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useReference } from '../stores/reference.ts'
import { useResults } from '../stores/results.ts'
import TimelinePanel from '../timeline/TimelinePanel.vue'
import CompareToolbar from './CompareToolbar.vue'
import ImagePane from './ImagePane.vue'
import KspacePane from './KspacePane.vue'
import { useWarmUp } from './use-warm-up.ts'

const { scan } = defineProps<{ scan: ScanInfo }>()
const [display, pictures, position] = [useDisplay(), usePictures(), usePosition()]
const [layout, reference, results] = [useLayout(), useReference(), useResults()]

const size = useSize(useTemplateRef('stage'))

useWarmUp()

/** The images that the corrected one is held against, beside the uncorrected. */
const others = computed((): Series[] => [
  ...(reference.pinned ? (['pinned'] as const) : []),
  ...(layout.saved.showReference && reference.path ? (['reference'] as const) : []),
])
const over = computed(() =>
  display.blend === 'side' ? undefined : (others.value[0] ?? 'uncorrected'),
)
const series = computed((): Series[] => {
  const repeats = results.isIdle && isThreePlanes.value
  const own: Series[] = over.value
    ? ['corrected']
    : repeats
      ? ['uncorrected']
      : ['uncorrected', 'corrected']
  return [
    ...own,
    ...(over.value ? [] : others.value),
    ...(layout.saved.showDifference ? (['difference'] as const) : []),
  ]
})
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
        />
      </template>
    </TileGrid>
  </div>
  <CorrectionBar />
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
