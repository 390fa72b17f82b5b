<script setup lang="ts">
import { computed, useTemplateRef, watchEffect } from 'vue'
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
import MosaicPane from './MosaicPane.vue'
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
  display.blend === 'side' || pictures.isMosaic ? undefined : (others.value[0] ?? 'uncorrected'),
)
const series = computed((): Series[] => {
  const repeats = results.isIdle && (isThreePlanes.value || pictures.isMosaic)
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
const showsKspace = computed(
  () => layout.saved.showKspace && !isThreePlanes.value && !pictures.isMosaic,
)
const panes = computed(() =>
  series.value.flatMap((one) => pictures.cuts.map((cut) => ({ key: `${one} ${cut}`, one, cut }))),
)
const maximised = computed(() => panes.value.filter(({ key }) => key === display.maximised))
// A maximised pane that has gone must not take the stage when it returns.
watchEffect(() => {
  if (display.maximised !== 'k-space' && maximised.value.length === 0) display.maximised = undefined
})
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
const columns = computed(() => {
  if (display.maximised) return 1
  return isThreePlanes.value ? 3 : series.value.length === 2 || isSquare.value ? 2 : undefined
})
</script>

<template>
  <CompareToolbar />
  <div ref="stage" class="stage">
    <KspacePane v-if="display.maximised === 'k-space'" class="grow" />
    <template v-else>
      <KspacePane
        v-if="showsKspace && !isSquare && !display.maximised"
        :style="{ width: `${kspacePx}px` }"
      />
      <TileGrid :count="series.length" :aspect :columns>
        <KspacePane v-if="isSquare && !display.maximised" />
        <template v-for="{ key, one, cut } in display.maximised ? maximised : panes" :key>
          <MosaicPane v-if="pictures.isMosaic" :scan :series="one" />
          <ImagePane
            v-else
            :scan
            :series="one"
            :cut
            :over="one === 'corrected' ? over : undefined"
          />
        </template>
      </TileGrid>
    </template>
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
