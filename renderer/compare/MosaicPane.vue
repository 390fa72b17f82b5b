<script setup lang="ts">
import { computed } from 'vue'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import AnswerStatus from '../components/AnswerStatus.vue'
import TileGrid from '../components/TileGrid.vue'
import ColourBar from '../images/ColourBar.vue'
import { framingOf } from '../images/cuts.ts'
import PaneFrame from '../images/PaneFrame.vue'
import PixelCanvas from '../images/PixelCanvas.vue'
import { shade } from '../images/shading.ts'
import { shownSize } from '../images/viewport.ts'
import { useDisplay } from '../stores/display.ts'
import { usePictures, type Series } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import MaximiseButton from './MaximiseButton.vue'
import PaneActions from './PaneActions.vue'
import { useCaption } from './use-caption.ts'

const { scan, series } = defineProps<{ scan: ScanInfo; series: Series }>()
const [display, pictures, position] = [useDisplay(), usePictures(), usePosition()]
const caption = useCaption(() => series)

const framing = computed(() => framingOf(scan, position.matrix, 'xy', display.turn))
const aspect = computed(() => shownSize(framing.value).width / shownSize(framing.value).height)
const shading = computed(() =>
  series === 'difference' ? pictures.differenceShading : pictures.shading,
)
const tiles = computed(() =>
  pictures.mosaic.map(({ slice, planes: { [series]: plane } }) => ({
    slice,
    pixels: plane && shade(plane, shading.value),
  })),
)

function open(slice: number): void {
  position.moveAlong(2, slice)
  display.cut = 'xy'
}
</script>

<template>
  <PaneFrame
    :name="caption.name"
    :detail="caption.detail"
    :badge="caption.badge"
    :is-busy="caption.isBusy"
  >
    <template #actions><PaneActions :series /><MaximiseButton :pane="`${series} xy`" /></template>
    <TileGrid class="fill mosaic" :count="tiles.length" :aspect :chrome-px="0">
      <button
        v-for="{ slice, pixels } in tiles"
        :key="slice"
        type="button"
        :aria-label="`Show slice ${slice}`"
        @click="open(slice)"
      >
        <PixelCanvas :pixels :framing :camera="display.camera" :is-smooth="display.isSmooth" />
        <span class="figures muted">{{ slice }}</span>
      </button>
    </TileGrid>
    <AnswerStatus v-if="caption.answer" :answer="caption.answer" />
    <template #footer>
      <span class="grow">{{ tiles.length }} of {{ position.matrix[2] }} slices</span>
      <ColourBar :shading />
    </template>
  </PaneFrame>
</template>

<style scoped>
.mosaic.mosaic {
  gap: 2px;
  padding: 0 4px;
}
.mosaic button {
  position: relative;
  min-height: 0;
  border-radius: 3px;
}
.mosaic button:hover:enabled {
  outline: 1px solid var(--accent);
}
span.figures {
  position: absolute;
  top: 0;
  left: 3px;
  font-size: 10px;
  text-shadow: 0 0 3px #000;
}
</style>
