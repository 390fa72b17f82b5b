<script setup lang="ts">
import { computed } from 'vue'
import { CUT_AXES, type Cut } from '../../src/export/view.ts'
import { outlineOf, type Point } from '../../src/measure/regions.ts'
import type { Framing } from '../images/viewport.ts'
import { isOnSlice } from '../measure/region-edits.ts'
import { usePictures } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useRegions } from '../stores/regions.ts'

const { matrix, cut, framing } = defineProps<{ matrix: DOMMatrix; cut: Cut; framing: Framing }>()
const [regions, position, pictures] = [useRegions(), usePosition(), usePictures()]

const place = (points: Point[]): DOMPoint[] =>
  points.map(([x, y]) => matrix.transformPoint({ x, y }))
const listed = (points: DOMPoint[]): string => points.map(({ x, y }) => `${x},${y}`).join(' ')

const outlines = computed(() =>
  [...regions.all, regions.sketch].flatMap((region, index) => {
    if (!region || cut !== 'xy' || !isOnSlice(region, position.index.slice)) return []
    const corners = place(outlineOf(region))
    const x = Math.min(...corners.map((corner) => corner.x))
    const y = Math.min(...corners.map((corner) => corner.y)) - 5
    return [
      {
        index,

        points: listed(corners),
        x,
        y,
      },
    ]
  }),
)
const line = computed(() =>
  regions.line?.cut === cut ? place([regions.line.from, regions.line.to]) : undefined,
)
const crosshair = computed(() => {
  if (pictures.cuts.length === 1) return []
  const [x, y] = CUT_AXES[cut].map((axis) => position.voxel[axis] + 0.5)
  return [
    place([
      [x, 0],
      [x, framing.height],
    ]),
    place([
      [0, y],
      [framing.width, y],
    ]),
  ]
})
</script>

<template>
  <svg class="fill" aria-hidden="true">
    <polyline v-for="(ends, i) in crosshair" :key="i" class="crosshair" :points="listed(ends)" />
    <g
      v-for="{ index, points, x, y } in outlines"
      :key="index"
      :class="{ selected: index === regions.selected }"
    >
      <polygon :points />
      <text :x :y>{{ index + 1 }}</text>
    </g>
    <g v-if="line">
      <polyline :points="listed(line)" />
      <circle :cx="line[0].x" :cy="line[0].y" r="3" />
    </g>
  </svg>
  <span
    v-for="(letter, side) in framing.orientation.letters"
    :key="side"
    class="letter"
    :class="side"
    >{{ letter }}</span
  >
</template>

<style scoped>
g {
  color: var(--amber);
  fill: currentColor;
  filter: drop-shadow(0 0 1.5px #000);
}
.selected {
  color: var(--accent);
}
polygon,
polyline {
  fill: none;
  stroke: currentColor;
  stroke-width: 1.5;
}
.crosshair {
  stroke: var(--accent);
  stroke-width: 1;
  opacity: 0.45;
}
text {
  font-size: 11px;
  stroke: #000c;
  stroke-width: 3;
  stroke-linejoin: round;
  paint-order: stroke;
}
.letter {
  position: absolute;
  color: var(--amber);
  padding: 0 3px;
  background: #000a;
  border-radius: 4px;
}
.left,
.right {
  top: calc(50% - 9px);
}
.top,
.bottom {
  left: calc(50% - 7px);
}
.left {
  left: 6px;
}
.right {
  right: 6px;
}
.top {
  top: 0;
}
.bottom {
  bottom: 0;
}
</style>
