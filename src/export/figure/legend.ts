import { rectangle, type Shape } from './drawing.ts'
import type { Series } from './figure.ts'
import type { Lettering } from './lettering.ts'
import { drawSeries, seriesColour } from './series.ts'

interface Legend {
  width: number
  height: number
  /** From its top left corner. */
  draw(x: number, y: number): Shape[]
}

/** In rows above the plot, where it can cover no data. */
export function legendOf(all: readonly Series[], width: number, { small, em }: Lettering): Legend {
  const [sample, gap] = [1.5 * em, 0.35 * em]
  let [x, row, rows, widest] = [0, 0, 0, 0]
  const entries = all.flatMap((series, place) => {
    const lines = small.wrap(series.label, width - sample - gap)
    if (lines.length === 0) return []
    const length = sample + gap + small.widest(lines)
    if (x > 0 && x + length > width) [x, row] = [0, rows]
    const entry = { series, colour: seriesColour(series, place), lines, x, row }
    widest = Math.max(widest, x + length)
    x += length + em
    rows = Math.max(rows, row + lines.length)
    return [entry]
  })
  return {
    width: widest,
    height: rows && rows * small.lineHeight + gap,
    draw: (left, top) =>
      entries.flatMap((entry) => {
        const [start, y] = [left + entry.x, top + entry.row * small.lineHeight]
        return [
          ...drawSample(entry.series, entry.colour, [start, y + small.lineHeight / 2], sample, em),
          ...small.lines(entry.lines, [start + sample + gap, y], { anchor: 'start' }),
        ]
      }),
  }
}

function drawSample(
  series: Series,
  colour: string,
  [x, y]: [number, number],
  width: number,
  em: number,
): Shape[] {
  if (series.kind === 'bars' || series.kind === 'polygons')
    return [rectangle({ x, y: y - 0.3 * em, width, height: 0.6 * em }, { fill: colour })]
  const dot: Series = { kind: 'points', x: [0.5], y: [0] }
  const parts: Series[] =
    series.kind === 'points'
      ? [dot]
      : [
          { ...series, x: [0, 1], y: [0, 0], errors: undefined, markers: false },
          ...(series.markers ? [dot] : []),
        ]
  return parts.flatMap((part) =>
    drawSeries(part, {
      place: (share) => [x + share * width, y],
      colour,
      colourOf: () => colour,
      em,
      baseline: y,
      bar: [0, 1],
    }),
  )
}
