// Sorts the skipped points of a plane by which of their neighbours were measured.
import { range, sum } from '../../numerics/statistics.ts'
import { LONGEST_STEP } from '../cartesian/skipped-lines.ts'
import type { Size } from './calibration.ts'

/** The points that have the same measured neighbours and signal strength, and so share their weights. */
interface Pattern {
  /** As [kernel y, kernel x]. */
  taps: number[]
  band: number
  targets: number[]
}

/**
 * Fewer points than this share one fit, that of the strongest. Chosen to spare fits that serve few
 * points.
 */
const WORTH_BANDS = 100

/** The commonest distance between measured points along an axis, or 0 if none are skipped. */
export function usualStep(measured: Uint8Array, [width, height]: Size, axis: number): number {
  const [length, stride, lines, lineStride] =
    axis === 0 ? [width, 1, height, width] : [height, width, width, 1]
  const counts = new Uint32Array(LONGEST_STEP + 1)
  for (let line = 0; line < lines; line++) {
    for (let i = 0, last = -Infinity; i < length; i++) {
      if (!measured[line * lineStride + i * stride]) continue
      if (i - last > 1 && i - last < counts.length) counts[i - last]++
      last = i
    }
  }
  return counts.indexOf(Math.max(...counts))
}

/**
 * Groups the skipped points by which of their neighbours under the kernel were measured, and by
 * their band of signal strength. Each group needs one set of GRAPPA weights. Only points between
 * measured ones are listed, as GRAPPA does not extrapolate.
 */
export function findPatterns(
  measured: Uint8Array,
  [width, height]: Size,
  kernel: Size,
  bandOf: (point: number) => number,
): Pattern[] {
  const [reachX, reachY] = kernel.map((size) => size >> 1)
  // Bit n of a point's mask tells whether the nth point of the kernel's row through it was measured.
  const masks = new Uint32Array(measured.length).map((_, point) => {
    let mask = 0
    for (let n = 0, x = (point % width) - reachX; n < kernel[0]; n++, x++)
      if (x >= 0 && x < width) mask |= measured[point + n - reachX] << n
    return mask
  })
  const patterns = new Map<string, Omit<Pattern, 'band'>>()
  const rows = new Uint32Array(kernel[1])
  for (let point = 0; point < measured.length; point++) {
    if (measured[point]) continue
    for (let n = 0, y = Math.floor(point / width) - reachY; n < rows.length; n++, y++)
      rows[n] = y >= 0 && y < height ? masks[point + (n - reachY) * width] : 0
    const key = rows.join()
    let pattern = patterns.get(key)
    if (!pattern) {
      const taps = range(kernel[0] * kernel[1]).filter(
        (tap) => (rows[Math.floor(tap / kernel[0])] >> (tap % kernel[0])) & 1,
      )
      patterns.set(key, (pattern = { taps, targets: [] }))
    }
    pattern.targets.push(point)
  }
  return [...patterns.values()]
    .filter(({ taps }) => surroundCentre(taps, kernel))
    .flatMap(({ taps, targets }) =>
      targets.length < WORTH_BANDS
        ? [{ taps, targets, band: Math.min(...targets.map(bandOf)) }]
        : Array.from(Map.groupBy(targets, bandOf), ([band, some]) => ({
            taps,
            targets: some,
            band,
          })),
    )
}

/**
 * Whether the sampling is too irregular for GRAPPA: under a 5 × 5 kernel, fewer than three skipped
 * points share a pattern of neighbours on average, and each pattern needs a fit of its own.
 */
export function isIrregular(measured: Uint8Array, size: Size): boolean {
  const patterns = findPatterns(measured, size, [5, 5], () => 0)
  return patterns.length > sum(patterns.map(({ targets }) => targets.length)) / 3
}

/** True if two of the taps lie on opposite sides of the kernel's centre. */
function surroundCentre(taps: number[], [width, height]: Size): boolean {
  const offsets = taps.map((tap) => [
    (tap % width) - (width >> 1),
    Math.floor(tap / width) - (height >> 1),
  ])
  return offsets.some(([ax, ay]) =>
    offsets.some(([bx, by]) => ax * by === ay * bx && ax * bx + ay * by < 0),
  )
}
