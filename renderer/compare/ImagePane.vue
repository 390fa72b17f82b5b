<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { FIELD_COLOURS, tint } from '../../src/export/field/overlay.ts'
import type { Cut } from '../../src/export/view.ts'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import type { Plane } from '../../src/scan/image.ts'
import AnswerStatus from '../components/AnswerStatus.vue'
import { useSize } from '../components/use-size.ts'
import NextStep from '../correction/NextStep.vue'
import ColourBar from '../images/ColourBar.vue'
import { framingOf } from '../images/cuts.ts'
import { formatValue } from '../images/format.ts'
import PaneFrame from '../images/PaneFrame.vue'
import PixelCanvas from '../images/PixelCanvas.vue'
import ScaleBar from '../images/ScaleBar.vue'
import { shade } from '../images/shading.ts'
import { viewportOf } from '../images/viewport.ts'
import { useDisplay } from '../stores/display.ts'
import { useField } from '../stores/field.ts'
import { usePictures, type Series } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useResults } from '../stores/results.ts'
import BlendLayer from './BlendLayer.vue'
import FieldArrows from './FieldArrows.vue'
import MaximiseButton from './MaximiseButton.vue'
import PaneActions from './PaneActions.vue'
import PaneOverlay from './PaneOverlay.vue'
import PaneRemedy from './PaneRemedy.vue'
import SearchPicture from './SearchPicture.vue'
import { useCaption } from './use-caption.ts'
import { usePaneTools } from './use-pane-tools.ts'

const { scan, series, cut, over } = defineProps<{
  scan: ScanInfo
  series: Series
  cut: Cut
  /** A second image, which the display's blend lays over the first. */
  over?: Series
}>()
const [display, pictures, position] = [useDisplay(), usePictures(), usePosition()]
const surface = useTemplateRef('surface')
const size = useSize(surface)
const caption = useCaption(() => series)
const overCaption = useCaption(() => over ?? series)

const name = computed(() => caption.value.name + (cut === pictures.cuts[0] ? '' : ` ${cut}`))
const framing = computed(() =>
  framingOf(scan, position.matrix, cut, display.turn, position.slabIndex.slice),
)
const viewport = computed(() => viewportOf(framing.value, display.camera, size.value))
const shading = computed(() =>
  series === 'difference' ? pictures.differenceShading : pictures.shading,
)
const planeOf = (which?: Series): Plane | undefined => which && pictures.planes[cut]?.[which]
const field = useField()
const overlay = computed(() => (series === 'corrected' ? field.overlayOn(cut) : undefined))
const map = computed(() => (field.style === 'map' ? overlay.value : undefined))
const [pixels, overPixels] = [() => series, () => over].map((which) =>
  computed(() => {
    const plane = planeOf(which())
    const shaded = plane && shade(plane, shading.value)
    if (shaded && map.value && which() === series) tint(shaded.data, map.value)
    return shaded
  }),
)
const unit = computed(() => (framing.value.isInMm ? 'mm' : 'px'))
const results = useResults()
/** The pane would only repeat its neighbour. */
const offersNextStep = computed(
  () =>
    series === 'corrected' &&
    results.isIdle &&
    !over &&
    !display.maximised &&
    !caption.value.answer?.problem,
)
const searched = computed(() =>
  series === 'corrected' && !pictures.isPartial ? results.corrected.picture : undefined,
)
const tools = usePaneTools(surface, viewport, () => cut)

const readout = computed(() => {
  const [plane, at] = [planeOf(series), display.pointer]
  if (
    !plane ||
    at?.cut !== cut ||
    at.x < 0 ||
    at.y < 0 ||
    at.x >= plane.width ||
    at.y >= plane.height
  )
    return undefined
  const value = formatValue(plane.values[at.y * plane.width + at.x], 4)
  const moved = overlay.value?.length.values[at.y * plane.width + at.x]
  return {
    place: `${cut[0]} ${at.x}, ${cut[1]} ${at.y}`,
    value:
      value +
      (display.scale === 'phase' ? '°' : '') +
      (moved ? ` · ${formatValue(moved, 2)} ${unit.value}` : ''),
  }
})
</script>

<template>
  <PaneFrame
    :name
    :detail="caption.detail"
    :badge="caption.badge"
    :badge-tip="caption.badgeTip"
    :is-busy="caption.isBusy"
  >
    <template #actions
      ><PaneActions v-if="cut === pictures.cuts[0]" :series /><MaximiseButton
        v-if="!offersNextStep"
        :pane="`${series} ${cut}`"
    /></template>
    <div
      ref="surface"
      class="fill surface"
      :class="[display.tool, { stale: caption.isStale, veiled: offersNextStep }]"
      tabindex="0"
      role="group"
      :aria-label="`${name} image. The arrow keys pan.`"
      v-on="tools"
    >
      <SearchPicture v-if="searched" :picture="searched" :cut :framing />
      <PixelCanvas v-else :pixels :framing :camera="display.camera" :is-smooth="display.isSmooth" />
      <BlendLayer v-if="over" :names="[overCaption.name, caption.name]">
        <PixelCanvas
          :pixels="overPixels"
          :framing
          :camera="display.camera"
          :is-smooth="display.isSmooth"
        />
      </BlendLayer>
      <FieldArrows v-if="overlay && !map" :overlay :matrix="viewport.matrix" />
      <PaneOverlay v-if="pixels && !offersNextStep" :matrix="viewport.matrix" :cut :framing />
      <NextStep v-if="offersNextStep" />
    </div>
    <AnswerStatus v-if="caption.answer" :answer="caption.answer"
      ><PaneRemedy
        v-if="series !== 'reference' && series !== 'pinned'"
        :problem="caption.answer.problem"
    /></AnswerStatus>

    <template #footer>
      <template v-if="pixels">
        <ScaleBar
          v-if="!offersNextStep"
          class="scale"
          :scale="viewport.scale"
          :unit
          :pane-width-px="size.width"
        />
        <span class="grow" />
        <span v-if="readout" class="row"
          >{{ readout.place }} <b>{{ readout.value }}</b></span
        >
        <template v-else-if="map"
          ><ColourBar :shading="{ window: [0, map.largestMm], colourMap: FIELD_COLOURS }" />{{
            unit
          }}</template
        >
        <span v-else-if="overlay"
          >{{ overlay.gain > 1 ? `arrows ×${overlay.gain}` : 'to scale' }}, up to
          {{ formatValue(overlay.largestMm, 2) }} {{ unit }}</span
        >
        <ColourBar v-else-if="!offersNextStep && !searched" :shading />
      </template>
    </template>
  </PaneFrame>
</template>

<style scoped>
.surface {
  cursor: crosshair;
  touch-action: none;
  user-select: none;
  transition: opacity 0.15s;
}
.window {
  cursor: move;
}
.stale {
  opacity: 0.5;
  transition-delay: 0.15s;
}
.veiled > canvas {
  opacity: 0.16;
  filter: blur(5px);
}
.surface > :deep(:is(svg, span)) {
  pointer-events: none;
}
@container (width < 235px) {
  .scale {
    display: none;
  }
}
b {
  color: var(--text);
  font-weight: 500;
}
</style>
