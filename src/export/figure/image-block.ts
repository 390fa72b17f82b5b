import { outlineOf, type Point, type Region } from '../../measure/regions.ts'
import { clamp, extent, mean } from '../../numerics/statistics.ts'
import type { Plane } from '../../scan/image.ts'
import { toRgba } from '../colour-maps.ts'
import { arrowLines, FIELD_COLOURS, tint, type FieldOverlay } from '../field/overlay.ts'
import type { Window } from '../window.ts'
import type { Block } from './block.ts'
import { colourBar } from './colour-bar.ts'
import { rectangle, type Box, type PictureShape, type Shape } from './drawing.ts'
import type { Arrow, ImagePanel } from './figure.ts'
import type { Lettering } from './lettering.ts'
import { numberLabel, roundBelow } from './ticks.ts'

const MARK = '#ffd23f'
const INSET_FRAME = '#5eead4'
const INSET_SHARE = 0.42
/** In ems. Beside a flat picture, a colour bar keeps room for its label. */
const SHORTEST_BAR = 5

interface Canvas {
  box: Box
  lettering: Lettering
  /** From the plane's pixels to the page. */
  place(point: Point): Point
}

export function imageBlock(
  panel: ImagePanel,
  window: Window,
  cellWidth: number,
  lettering: Lettering,
): Block {
  const { plane, colourMap = 'grey', pixelMm: [across, down] = [1, 1] } = panel
  const aspect = (plane.height * down) / (plane.width * across)
  const picture = ({ width, height, values }: Plane, box: Box): PictureShape => ({
    kind: 'picture',
    box,
    width,
    height,
    rgba: toRgba(values, window, colourMap),
  })
  const barHeight = (height: number): number => Math.max(height, SHORTEST_BAR * lettering.em)
  const height = cellWidth * aspect
  const { style, overlay } = panel.field ?? {}
  const map = style === 'map' ? overlay : undefined
  const scale = map
    ? ({ window: [0, map.largestMm], colourMap: FIELD_COLOURS } as const)
    : { window, colourMap }
  const bar =
    panel.colourBar === undefined
      ? undefined
      : colourBar({ label: panel.colourBar, ...scale }, barHeight(height), lettering)
  return {
    margins: {
      left: 0,
      top: 0,
      bottom: bar ? barHeight(height) - height : 0,
      right: bar?.width ?? 0,
    },
    isRigid: true,
    heightFor: (width) => width * aspect,
    draw(box) {
      const place = ([x, y]: Point): Point => [
        box.x + (x * box.width) / plane.width,
        box.y + (y * box.height) / plane.height,
      ]
      const canvas = { box, lettering, place }
      const whole = picture(plane, box)
      if (map) tint(whole.rgba, map)
      const marks = [
        ...(overlay && !map ? drawField(overlay, canvas) : []),
        ...(panel.regions ?? []).flatMap((region) => drawRegion(region, canvas)),
        ...(panel.arrows ?? []).flatMap((arrow) => drawArrow(arrow, canvas)),
        ...(panel.inset ? drawInset(plane, panel.inset, canvas, picture) : []),
        ...(panel.scaleBar ? drawScaleBar(panel, canvas) : []),
      ]
      const clipped: Shape[] = marks.length > 0 ? [{ kind: 'clip', box, shapes: marks }] : []
      return [whole, ...clipped, ...(bar?.draw({ ...box, height: barHeight(box.height) }) ?? [])]
    },
  }
}

function drawRegion(region: Region, { box, lettering: { small, em }, place }: Canvas): Shape[] {
  const outline = outlineOf(region).map(place)
  const above: Point = [
    mean(extent(outline.map(([x]) => x))),
    extent(outline.map(([, y]) => y))[0] - 0.6 * small.lineHeight,
  ]
  return [
    { kind: 'path', lines: [outline], closed: true, stroke: MARK, widthPt: 0.09 * em },
    ...(region.name ? small.tag(region.name, above, box, { fill: MARK }) : []),
  ]
}

function drawField({ arrows }: FieldOverlay, { lettering: { em }, place }: Canvas): Shape[] {
  const lines = arrows.flatMap(([from, to]) => arrowLines(place(from), place(to)))
  return [
    { kind: 'path', lines, stroke: '#000000', widthPt: 0.12 * em },
    { kind: 'path', lines, stroke: MARK, widthPt: 0.06 * em },
  ]
}

function drawArrow(arrow: Arrow, { box, lettering: { small, em }, place }: Canvas): Shape[] {
  const [tail, tip] = [arrow.from, arrow.to].map(place)
  const length = Math.hypot(tip[0] - tail[0], tip[1] - tail[1]) || 1
  const [dx, dy] = [(tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length]
  const behindTip = (back: number, aside: number): Point => [
    tip[0] - back * dx - aside * dy,
    tip[1] - back * dy + aside * dx,
  ]
  const head = [tip, behindTip(0.7 * em, 0.28 * em), behindTip(0.7 * em, -0.28 * em)]
  const reach = Math.abs(dx) * 0.5 * small.width(arrow.label ?? '') + 0.7 * em
  return [
    { kind: 'path', lines: [[tail, behindTip(0.6 * em, 0)]], stroke: MARK, widthPt: 0.14 * em },
    { kind: 'path', lines: [head], closed: true, fill: MARK },
    ...(arrow.label
      ? small.tag(arrow.label, behindTip(length + reach, 0), box, { fill: MARK })
      : []),
  ]
}

/** In the corner on the right that is further from the part: the left has the letter and the scale. */
function drawInset(
  plane: Plane,
  part: Box,
  { box, lettering: { em }, place }: Canvas,
  picture: (plane: Plane, box: Box) => PictureShape,
): Shape[] {
  const left = clamp(Math.round(part.x), 0, plane.width - 1)
  const top = clamp(Math.round(part.y), 0, plane.height - 1)
  const width = clamp(Math.round(part.width), 1, plane.width - left)
  const height = clamp(Math.round(part.height), 1, plane.height - top)
  const values = new Float32Array(width * height).map(
    (_, i) => plane.values[(top + Math.floor(i / width)) * plane.width + left + (i % width)],
  )
  const [[x, y], [right, bottom]] = [place([left, top]), place([left + width, top + height])]
  const source = { x, y, width: right - x, height: bottom - y }
  const zoom = INSET_SHARE * Math.min(box.width / source.width, box.height / source.height)
  const margin = 0.2 * em
  const size = { width: zoom * source.width, height: zoom * source.height }
  const isLow = top + height / 2 > plane.height / 2
  const target = {
    ...size,
    x: box.x + box.width - size.width - margin,
    y: isLow ? box.y + margin : box.y + box.height - size.height - margin,
  }
  const frame = { stroke: INSET_FRAME, widthPt: 0.08 * em }
  return [
    rectangle(source, frame),
    picture({ width, height, values }, target),
    rectangle(target, frame),
  ]
}

function drawScaleBar({ plane, pixelMm }: ImagePanel, { box, lettering }: Canvas): Shape[] {
  const { small, em } = lettering
  const whole = plane.width * (pixelMm?.[0] ?? 1)
  const length = roundBelow(0.3 * whole)
  const bar = {
    x: box.x + 0.5 * em,
    y: box.y + box.height - 0.65 * em,
    width: (box.width * length) / whole,
    height: 0.22 * em,
  }
  const label = `${numberLabel(length)} ${pixelMm ? 'mm' : 'px'}`
  const above: Point = [bar.x + small.width(label) / 2, bar.y - 0.6 * small.lineHeight]
  return [
    ...small.tag(label, above, box),
    rectangle(bar, { stroke: '#000000', widthPt: 0.12 * em }),
    rectangle(bar, { fill: '#ffffff' }),
  ]
}
