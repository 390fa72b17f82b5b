import { INK, segment, type Box, type Shape } from './drawing.ts'
import type { Axis } from './figure.ts'
import type { Lettering } from './lettering.ts'
import type { Scale } from './scale.ts'
import type { Tick } from './ticks.ts'

interface DrawnAxis {
  /** How far its ticks and label reach out from the frame. */
  depth: number
  /** How far its labels pass its end. */
  overhang: number
  draw(frame: Box): Shape[]
}

const GRID = '#e6e6e6'
const TICK_EMS = 0.3

/** `width` is about what the frame's will be.  */
export function bottomAxis(
  axis: Axis,
  scale: Scale,
  width: number,
  lettering: Lettering,
): DrawnAxis {
  const { small, em } = lettering
  const ticks = ticksThatFit(scale, width, lettering)
  const room = axis.categories ? width / ticks.length - 0.3 * em : Infinity
  const isTurned = small.widest(ticks.flatMap(({ label }) => label.split(' '))) > room
  const labels = ticks.map(({ label }) => (isTurned ? [label] : small.wrap(label, room)))
  const labelDepth = isTurned
    ? small.widest(labels.flat()) + 0.3 * em
    : small.lineHeight * Math.max(1, ...labels.map((lines) => lines.length))
  const title = lettering.wrap(
    axis.label,
    Math.max(width + em, lettering.widest(axis.label.split(' '))),
  )
  const tick = TICK_EMS * em
  const beyond = ticks.map(
    ({ value }, i) => small.widest(labels[i]) / 2 - (1 - scale.share(value)) * width,
  )
  return {
    depth: tick + labelDepth + title.length * lettering.lineHeight,
    overhang: Math.max((lettering.widest(title) - width) / 2, ...(isTurned ? [] : beyond)),
    draw(frame) {
      const bottom = frame.y + frame.height
      const marks = ticks.flatMap(({ value, label }, i) => {
        const x = frame.x + scale.share(value) * frame.width
        return [
          segment([x, bottom], [x, bottom + tick], INK, 0.06 * em),
          ...(isTurned
            ? [small.line(label, [x, bottom + 1.6 * tick], { turned: true, anchor: 'end' })]
            : small.lines(labels[i], [x, bottom + tick])),
        ]
      })
      return [
        ...marks,
        ...lettering.lines(title, [frame.x + frame.width / 2, bottom + tick + labelDepth]),
      ]
    },
  }
}

function ticksThatFit(scale: Scale, width: number, { small, em }: Lettering): Tick[] {
  for (let count = Math.min(8, Math.ceil(width / (3 * em))); count > 1; count--) {
    const ticks = scale.ticks(count)
    const pitches = ticks
      .slice(1)
      .map(({ value }, i) => Math.abs(scale.share(value) - scale.share(ticks[i].value)))
    const needed = small.widest(ticks.map(({ label }) => label)) + 0.7 * em
    if (width * Math.min(...pitches) >= needed) return ticks
  }
  return scale.ticks(1)
}

/** The left axis also rules the plot. */
export function sideAxis(
  side: 'left' | 'right',
  axis: Axis,
  scale: Scale,
  height: number,
  lettering: Lettering,
): DrawnAxis {
  const { small, em } = lettering
  const ticks = scale.ticks(Math.min(7, height / (1.4 * em)))
  const title = lettering.wrap(
    axis.label,
    Math.max(height, lettering.widest(axis.label.split(' '))),
  )
  const tick = TICK_EMS * em
  const labelDepth = 2.4 * tick + small.widest(ticks.map(({ label }) => label))
  const depth = labelDepth + title.length * lettering.lineHeight
  return {
    depth,
    overhang: (lettering.widest(title) - height) / 2,
    draw({ x, y, width, height: frameHeight }) {
      const [edge, outwards] = side === 'left' ? [x, -1] : [x + width, 1]
      const marks = ticks.flatMap(({ value, label }) => {
        const level = y + (1 - scale.share(value)) * frameHeight
        const anchor = side === 'left' ? 'end' : 'start'
        return [
          ...(side === 'left' ? [segment([x, level], [x + width, level], GRID, 0.05 * em)] : []),
          segment([edge, level], [edge + outwards * tick, level], INK, 0.06 * em),
          small.line(label, [edge + outwards * 1.7 * tick, level], { anchor }),
        ]
      })
      const titleAt = side === 'left' ? edge - depth : edge + labelDepth
      return [...marks, ...lettering.lines(title, [titleAt, y + frameHeight / 2], { turned: true })]
    },
  }
}
