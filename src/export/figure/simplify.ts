import type { Point } from '../../measure/regions.ts'
import { clamp } from '../../numerics/statistics.ts'

/** Too little to be seen at any resolution of print. */
const TOLERANCE_PT = 0.04

/** Drops the corners that do not change how a line looks (Douglas and Peucker, 1973). */
export function simplified(line: readonly Point[]): Point[] {
  const kept = new Set([0, line.length - 1])
  const stretches = [[0, line.length - 1]]
  for (let stretch; (stretch = stretches.pop());) {
    const [first, last] = stretch
    let [farthest, distance] = [first, TOLERANCE_PT]
    for (let i = first + 1; i < last; i++) {
      const away = distanceFrom(line[first], line[last], line[i])
      if (away > distance) [farthest, distance] = [i, away]
    }
    if (farthest === first) continue
    kept.add(farthest)
    stretches.push([first, farthest], [farthest, last])
  }
  return line.filter((_, i) => kept.has(i))
}

function distanceFrom([x0, y0]: Point, [x1, y1]: Point, [x, y]: Point): number {
  const [dx, dy] = [x1 - x0, y1 - y0]
  const along = clamp(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0, 0, 1)
  return Math.sqrt((x - x0 - along * dx) ** 2 + (y - y0 - along * dy) ** 2)
}
