// Painting onto a frame, which is much quicker than drawing each one anew. Boxes are in whole pixels.
import type { Point } from '../../measure/regions.ts'
import { clamp, range, sum } from '../../numerics/statistics.ts'
import type { Box, Pixels } from '../figure/drawing.ts'

interface Taps {
  first: number
  weights: number[]
}

/** Interpolates linearly where it enlarges, and averages where it shrinks. */
function tapsFor(from: number, to: number): Taps[] {
  const reach = Math.max(1, from / to)
  return range(to).map((i) => {
    const centre = clamp(((i + 0.5) * from) / to - 0.5, 0, from - 1)
    const first = Math.max(0, Math.floor(centre - reach) + 1)
    const count = Math.min(from, Math.ceil(centre + reach)) - first
    const weights = range(count).map((n) => 1 - Math.abs(first + n - centre) / reach)
    return { first, weights: weights.map((weight) => weight / sum(weights)) }
  })
}

export function paintPicture(frame: Pixels, box: Box, picture: Pixels): void {
  const across = tapsFor(picture.width, box.width)
  const row = new Float32Array(4 * picture.width)
  tapsFor(picture.height, box.height).forEach((down, y) => {
    row.fill(0)
    down.weights.forEach((weight, n) => {
      const start = (down.first + n) * row.length
      for (let i = 0; i < row.length; i++) row[i] += weight * picture.rgba[start + i]
    })
    for (let x = 0, at = 4 * ((box.y + y) * frame.width + box.x); x < box.width; x++, at += 4) {
      const { first, weights } = across[x]
      for (let channel = 0; channel < 3; channel++) {
        let value = 0
        for (let n = 0; n < weights.length; n++)
          value += weights[n] * row[4 * (first + n) + channel]
        frame.rgba[at + channel] = value
      }
    }
  })
}

/** Strokes lines in one colour, with soft edges. Whatever leaves the box is cut off. */
export function paintLines(
  frame: Pixels,
  box: Box,
  lines: Point[][],
  colour: number[],
  widthPx: number,
): void {
  const reach = widthPx / 2 + 0.5
  const span = (ends: number[], least: number, size: number): number[] => {
    const first = Math.max(least, Math.floor(Math.min(...ends) - reach))
    return range(
      Math.max(0, Math.min(least + size, Math.ceil(Math.max(...ends) + reach)) - first),
    ).map((n) => first + n)
  }
  for (const [[x1, y1], [x2, y2]] of lines.flatMap((line) =>
    line.slice(1).map((to, n) => [line[n], to]),
  ))
    for (const y of span([y1, y2], box.y, box.height))
      for (const x of span([x1, x2], box.x, box.width)) {
        const [dx, dy, px, py] = [x2 - x1, y2 - y1, x + 0.5 - x1, y + 0.5 - y1]
        const along = clamp((px * dx + py * dy) / (dx * dx + dy * dy) || 0, 0, 1)
        const cover = clamp(reach - Math.hypot(px - along * dx, py - along * dy), 0, 1)
        const at = 4 * (y * frame.width + x)
        colour.forEach((level, c) => (frame.rgba[at + c] += cover * (level - frame.rgba[at + c])))
      }
}

/** Moves each pixel of the box a `share` of the way to a grey `level`. */
export function paintVeil(frame: Pixels, box: Box, level: number, share: number): void {
  for (let y = box.y; y < box.y + box.height; y++) {
    const start = 4 * (y * frame.width + box.x)
    for (let at = start; at < start + 4 * box.width; at++)
      if (at % 4 < 3) frame.rgba[at] += share * (level - frame.rgba[at])
  }
}
