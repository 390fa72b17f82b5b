import { clamp, extent } from '../../numerics/statistics.ts'
import { colourOf } from '../colour-maps.ts'
import { bottomAxis, sideAxis } from './axes.ts'
import type { Block } from './block.ts'
import { colourBar, type ColourScale } from './colour-bar.ts'
import { INK, rectangle, type Box, type Shape } from './drawing.ts'
import type { PlotPanel } from './figure.ts'
import { legendOf } from './legend.ts'
import type { Lettering } from './lettering.ts'
import { scaleOf, type Scale } from './scale.ts'
import { drawSeries, seriesColour } from './series.ts'

const BAND = '#fbe3d6'
const USUAL_ASPECT = 0.7

interface Scales {
  x: Scale
  left: Scale
  right?: Scale
  colours: ColourScale
}

/** Returns the plot's block for a frame of about the given width. */
export function plotBlocks(
  panel: PlotPanel,
  lettering: Lettering,
): (width: number, figureWidth: number) => Block {
  const scales = scalesOf(panel)
  const { em } = lettering
  return (width, figureWidth) => {
    const heightFor = (frameWidth: number): number => {
      if (panel.equalAxes) return (frameWidth * lengthOf(scales.left)) / lengthOf(scales.x)
      const usual = Math.min(USUAL_ASPECT * frameWidth, figureWidth / 3)
      return Math.max(4.5 * em, panel.aspect ? panel.aspect * frameWidth : usual)
    }
    const height = heightFor(width)
    const bottom = bottomAxis(panel.x, scales.x, width, lettering)
    const left = sideAxis('left', panel.y, scales.left, height, lettering)
    const right =
      panel.rightY &&
      scales.right &&
      sideAxis('right', panel.rightY, scales.right, height, lettering)
    const bar = panel.colourScale && colourBar(scales.colours, height, lettering)
    const beside = (right?.depth ?? 0) + (bar?.width ?? 0)
    // A long legend reaches over the left axis, as far as the panel's letter.
    const legend = legendOf(panel.series, width + Math.max(0, left.depth - 1.5 * em), lettering)
    return {
      margins: {
        left: left.depth,
        right: Math.max(beside, bottom.overhang, 0.2 * em),
        // A label that is longer than its axis keeps clear of the panel's letter.
        top: Math.max(
          legend.height,
          0.4 * em,
          left.overhang > 0 ? left.overhang + em : 0,
          right?.overhang ?? 0,
        ),
        bottom: bottom.depth,
      },
      isRigid: panel.equalAxes ?? false,
      heightFor,
      draw: (frame) => [
        ...drawBands(panel, scales.x, frame),
        ...[left, right, bottom].flatMap((axis) => axis?.draw(frame) ?? []),
        { kind: 'clip', box: frame, shapes: drawData(panel, scales, frame, em) },
        rectangle(frame, { stroke: INK, widthPt: 0.06 * em }),
        ...(bar?.draw({ ...frame, width: frame.width + (right?.depth ?? 0) }) ?? []),
        ...legend.draw(frame.x - Math.max(0, legend.width - frame.width), frame.y - legend.height),
      ],
    }
  }
}

function lengthOf({ ends }: Scale): number {
  return Math.abs(ends[1] - ends[0])
}

function scalesOf({ x, y, rightY, series, colourScale }: PlotPanel): Scales {
  const onRight = series.filter((entry) => rightY && entry.onRight)
  const coloured = series.flatMap((entry) =>
    'values' in entry && entry.values ? [entry.values] : [],
  )
  const finite = coloured.flatMap((values) => Array.from(values).filter(Number.isFinite))
  return {
    x: scaleOf(x, 'x', series),
    left: scaleOf(
      y,
      'y',
      series.filter((entry) => !onRight.includes(entry)),
    ),
    right: rightY && scaleOf(rightY, 'y', onRight),
    colours: {
      label: colourScale?.label ?? '',
      window: colourScale?.window ?? (finite.length > 0 ? extent(finite) : [0, 1]),
      colourMap: colourScale?.colourMap ?? 'viridis',
    },
  }
}

function drawBands({ bands = [] }: PlotPanel, x: Scale, frame: Box): Shape[] {
  return bands.map(({ from, to }) => {
    const [start, end] = [from, to].map((value) => frame.width * clamp(x.share(value), 0, 1))
    return rectangle({ ...frame, x: frame.x + start, width: end - start }, { fill: BAND })
  })
}

function drawData(panel: PlotPanel, scales: Scales, frame: Box, em: number): Shape[] {
  const bars = panel.series.filter(({ kind }) => kind === 'bars')
  // What lies far outside is cut off anyway, and viewers fail on huge coordinates.
  const near = (share: number): number => clamp(share, -100, 100)
  const across = (x: number): number => frame.x + near(scales.x.share(x)) * frame.width
  return panel.series.flatMap((series, place) => {
    const scale = (series.onRight && scales.right) || scales.left
    const down = (share: number): number => frame.y + (1 - near(share)) * frame.height
    return drawSeries(series, {
      place: (x, y) => [across(x), down(scale.share(y))],
      colour: seriesColour(series, place),
      colourOf: (value) => colourOf(value, scales.colours.window, scales.colours.colourMap),
      em,
      baseline: down(scale.share(0) || 0),
      bar: [bars.indexOf(series), bars.length],
    })
  })
}
