import type { Point } from '../../measure/regions.ts'
import { range } from '../../numerics/statistics.ts'
import { INK, rectangle, type PathShape, type Shape } from './drawing.ts'
import type { BarSeries, LineSeries, PointSeries, PolygonSeries, Series } from './figure.ts'
import { barPitch } from './scale.ts'
import { simplified } from './simplify.ts'

/** After Okabe and Ito (2008): readers who are colour-blind can tell these apart. */
const PALETTE = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#333333',
  '#999999',
]
/** The size of type for which a series' widths and radii are meant. */
const USUAL_EM = 8.5

interface Pen {
  /** From the data to the page. */
  place(x: number, y: number): Point
  colour: string
  colourOf(value: number): string
  em: number
  /** Where a bar starts, on the page. */
  baseline: number
  /** Its place among the bars that stand side by side, and their number. */
  bar: [place: number, count: number]
}

export function seriesColour({ colour }: Series, place: number): string {
  if (typeof colour === 'string' && /^#[\da-f]{6}$/i.test(colour)) return colour
  return PALETTE[(typeof colour === 'number' ? colour : place) % PALETTE.length]
}

export function drawSeries(series: Series, pen: Pen): Shape[] {
  if (series.kind === 'polygons') return drawPolygons(series, pen)
  if (series.kind === 'bars') return drawBars(series, pen)
  const marks = series.kind === 'line' ? drawLine(series, pen) : drawPoints(series, pen)
  return [...drawErrors(series, pen), ...marks]
}

function isDrawable([x, y]: Point): boolean {
  return Number.isFinite(x + y)
}

function drawLine(series: LineSeries, pen: Pen): Shape[] {
  const lines: Point[][] = [[]]
  for (let i = 0; i < series.x.length; i++) {
    const point = pen.place(series.x[i], series.y[i])
    if (isDrawable(point)) lines[lines.length - 1].push(point)
    else lines.push([])
  }
  const path: PathShape = {
    kind: 'path',
    lines: lines.filter((line) => line.length > 1).map(simplified),
    stroke: pen.colour,
    widthPt: ((series.widthPt ?? 0.9) * pen.em) / USUAL_EM,
    dashed: series.dashed,
  }
  return [path, ...(series.markers ? drawPoints({ ...series, kind: 'points' }, pen) : [])]
}

function drawPoints({ x, y, values, radiusPt = 1.5 }: PointSeries, pen: Pen): Shape[] {
  const byColour = Map.groupBy(range(x.length), (i) =>
    values ? pen.colourOf(values[i]) : pen.colour,
  )
  return Array.from(byColour, ([fill, indices]) => ({
    kind: 'dots',
    centres: indices.map((i) => pen.place(x[i], y[i])).filter(isDrawable),
    radiusPt: (radiusPt * pen.em) / USUAL_EM,
    fill,
  }))
}

function drawErrors({ x, y, errors }: Pick<LineSeries, 'x' | 'y' | 'errors'>, pen: Pen): Shape[] {
  if (!errors) return []
  const cap = 0.2 * pen.em
  const lines = range(x.length).flatMap((i) => {
    const ends = [-1, 1].map((sign) => pen.place(x[i], y[i] + sign * errors[i]))
    const caps = ends.map(([across, down]): Point[] => [
      [across - cap, down],
      [across + cap, down],
    ])
    return [ends, ...caps].filter((line) => line.every(isDrawable))
  })
  return [{ kind: 'path', lines, stroke: pen.colour, widthPt: 0.07 * pen.em }]
}

function drawBars(series: BarSeries, pen: Pen): Shape[] {
  const [place, count] = pen.bar
  const width = (0.8 * barPitch(series.x)) / count
  const x = Array.from(series.x, (middle) => middle + (place - (count - 1) / 2) * width)
  const bars = x.flatMap((middle, i) => {
    const [left, top] = pen.place(middle - width / 2, series.y[i])
    const [right] = pen.place(middle + width / 2, series.y[i])
    const box = { x: left, y: top, width: right - left, height: pen.baseline - top }
    return isDrawable([left, top]) ? [rectangle(box, { fill: pen.colour })] : []
  })
  return [...bars, ...drawErrors({ ...series, x }, { ...pen, colour: INK })]
}

function drawPolygons({ polygons, values }: PolygonSeries, pen: Pen): Shape[] {
  const outline = (corners: ArrayLike<number>): Point[] =>
    range(corners.length / 2).map((i) => pen.place(corners[2 * i], corners[2 * i + 1]))
  const byColour = Map.groupBy(range(polygons.length), (i) => values && pen.colourOf(values[i]))
  return Array.from(byColour, ([fill, indices]) => ({
    kind: 'path',
    lines: indices.map((i) => outline(polygons[i])).filter((line) => line.every(isDrawable)),
    closed: true,
    fill,
    stroke: fill ? '#404040' : pen.colour,
    widthPt: (fill ? 0.015 : 0.04) * pen.em,
  }))
}
