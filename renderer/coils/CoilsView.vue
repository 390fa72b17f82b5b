<script setup lang="ts">
import { computed, ref } from 'vue'
import { sharedWindow } from '../../src/export/window.ts'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import type { Plane } from '../../src/scan/image.ts'
import { useAnswer } from '../api/use-answer.ts'
import PositionSliders from '../compare/PositionSliders.vue'
import AnswerStatus from '../components/AnswerStatus.vue'
import TileGrid from '../components/TileGrid.vue'
import ColourBar from '../images/ColourBar.vue'
import { framingOf } from '../images/cuts.ts'

import PaneFrame from '../images/PaneFrame.vue'
import PixelCanvas from '../images/PixelCanvas.vue'
import { shade, type Shading } from '../images/shading.ts'
import { shownSize } from '../images/viewport.ts'
import { useDisplay } from '../stores/display.ts'
import { usePosition } from '../stores/position.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useResults } from '../stores/results.ts'

import CoilTile from './CoilTile.vue'

const { scan } = defineProps<{ scan: ScanInfo }>()
const NAMES: Record<string, string> = {
  rss: 'Root sum of squares',
  mean: 'Mean',
  'error-weighted': 'Error-weighted',
  adaptive: 'Adaptive',
}
const [results, position, recipe, display] = [
  useResults(),
  usePosition(),
  useRecipe(),
  useDisplay(),
]
const sharesWindow = ref(true)

const report = useAnswer(
  'coils',
  () => results.image && results.setup && { setup: results.setup.id, index: position.scanIndex },
  { label: 'Coils', streams: true },
)

const framing = computed(() =>
  framingOf(scan, position.matrix, 'xy', display.turn, position.slabIndex.slice),
)
const aspect = computed(() => shownSize(framing.value).width / shownSize(framing.value).height)

type Painted<Item> = Item & { pixels: ImageData; shading: Shading }

function painted<Item extends { plane: Plane }>(
  items: Item[] = [],
  together = false,
): Painted<Item>[] {
  const tops = items.map(({ plane }) => sharedWindow(plane.values)[1])
  return items.map((item, i) => {
    const shading: Shading = {
      window: [0, together ? Math.max(...tops) : tops[i]],
      colourMap: display.colourMap,
    }
    return { ...item, shading, pixels: shade(item.plane, shading) }
  })
}
const coils = computed(() => painted(report.value?.coils, sharesWindow.value))
const combined = computed(() => painted(report.value?.combined))
</script>

<template>
  <div class="toolbar">
    <PositionSliders />
    <label class="row"
      ><input v-model="sharesWindow" type="checkbox" />One window for all coils</label
    >
    <p class="hint grow clipped note">
      Direct reconstructions of this slice. The weights are those of the error-weighted sum.
    </p>
  </div>
  <div class="sheets" :class="{ stale: report.isStale }" :aria-busy="report.isStale">
    <TileGrid class="coils" :count="coils.length || 1" :aspect>
      <CoilTile
        v-for="({ pixels, weight, noise }, coil) in coils"
        :key="coil"
        :coil
        :count="coils.length"
        :pixels
        :framing
        :weight
        :noise
      />
    </TileGrid>
    <TileGrid
      class="combined"
      :count="combined.length || 1"
      :aspect
      role="radiogroup"
      aria-label="Coil combination"
    >
      <PaneFrame
        v-for="{ pixels, shading, combination } in combined"
        :key="combination"
        :name="NAMES[combination]"
        :class="{ chosen: recipe.current.combine === combination }"
      >
        <template #actions>
          <input
            type="radio"
            name="combination"
            :aria-label="NAMES[combination]"
            :checked="recipe.current.combine === combination"
            @change="recipe.change({ combine: combination })"
          />
        </template>
        <PixelCanvas :pixels :framing is-smooth @click="recipe.change({ combine: combination })" />
        <template #footer><span class="grow" /><ColourBar :shading /></template>
      </PaneFrame>
    </TileGrid>
    <AnswerStatus :answer="results.image ? report : results.uncorrected" />
  </div>
</template>

<style scoped>
.note {
  text-align: right;
}
.sheets {
  position: relative;
  display: flex;
  flex: 1;
  gap: 14px;
  min-height: 0;
}
.stale :deep(canvas) {
  opacity: 0.5;
  transition: opacity 0.15s 0.15s;
}
.sheets .coils {
  flex: 3;
}
.sheets .combined {
  flex: 2;
}
.chosen {
  box-shadow: 0 0 0 2px var(--accent);
}
.combined canvas {
  cursor: pointer;
}
</style>
