// Painting onto a frame, which is much quicker than drawing each one anew. Boxes are in whole pixels.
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

/** Moves each pixel of the box a `share` of the way to a grey `level`. */
export function paintVeil(frame: Pixels, box: Box, level: number, share: number): void {
  for (let y = box.y; y < box.y + box.height; y++) {
    const start = 4 * (y * frame.width + box.x)
    for (let at = start; at < start + 4 * box.width; at++)
      if (at % 4 < 3) frame.rgba[at] += share * (level - frame.rgba[at])
  }
}
