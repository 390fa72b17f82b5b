import { range } from '../../numerics/statistics.ts'
import { toRgba, type ColourMap } from '../colour-maps.ts'
import type { Window } from '../window.ts'
import { INK, rectangle, segment, type Box, type Shape } from './drawing.ts'
import type { Lettering } from './lettering.ts'
import { linearTicks } from './ticks.ts'

export interface ColourScale {
  label: string
  window: Window
  colourMap: ColourMap
}

interface ColourBar {
  width: number
  /** To the right of the box, at its height. */
  draw(beside: Box): Shape[]
}

const LEVELS = 256

/** `height` is about what the bar's will be. */
export function colourBar(scale: ColourScale, height: number, lettering: Lettering): ColourBar {
  const { small, em } = lettering
  const [low, high] = scale.window
  const ticks = linearTicks(low, high, Math.min(5, height / (2.2 * em)))
  const label = small.wrap(scale.label, Math.max(height, small.widest(scale.label.split(' '))))
  const [gap, thickness, tick] = [0.4 * em, 0.65 * em, 0.25 * em]
  const labelAt = gap + thickness + 2 * tick + small.widest(ticks.map((entry) => entry.label))
  const rgba = toRgba(range(LEVELS).reverse(), [0, LEVELS - 1], scale.colourMap)
  return {
    width: labelAt + (label.length > 0 ? tick + label.length * small.lineHeight : 0),
    draw({ x, y, width, height: barHeight }) {
      const box = { x: x + width + gap, y, width: thickness, height: barHeight }
      const edge = box.x + thickness
      const marks = ticks.flatMap(({ value, label: text }) => {
        const level = y + (barHeight * (high - value)) / (high - low || 1)
        const within = Math.min(y + barHeight - 0.4 * small.em, Math.max(y + 0.4 * small.em, level))
        return [
          segment([edge, level], [edge + tick, level], INK, 0.06 * em),
          small.line(text, [edge + 2 * tick, within], { anchor: 'start' }),
        ]
      })
      return [
        { kind: 'picture', box, width: 1, height: LEVELS, rgba },
        rectangle(box, { stroke: INK, widthPt: 0.06 * em }),
        ...marks,
        ...small.lines(label, [x + width + labelAt + tick, y + barHeight / 2], { turned: true }),
      ]
    },
  }
}
