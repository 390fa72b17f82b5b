import { distanceBetween, largestRadius, pointCount, type Points } from '../../numerics/points.ts'
import { turnGaps } from '../../numerics/turn-gaps.ts'
import { median, quantile, range } from '../../numerics/statistics.ts'

const RINGS = 10

/**
 * The step in k that the trajectory was designed for: the spacing of a spiral's turns, or else that
 * of the samples along a readout. NaN where the points are in no order.
 */
export function nyquistStep(k: Points, samples: number): number {
  const edge = largestRadius(k)
  const along = range(Math.min(pointCount(k), 50 * samples))
    .filter((i) => i % samples > 0)
    .map((i) => distanceBetween(k, i, i - 1))
  const step = along.length > 0 ? quantile(along, 0.75) : NaN
  if (!(step < edge / 4)) return NaN
  const gaps = k.dimensions === 2 ? turnGaps(k, samples) : []
  const rings = range(RINGS)
    .map((ring) =>
      gaps
        .filter(
          ({ radius, gap }) => gap > 1e-6 * edge && Math.floor((RINGS * radius) / edge) === ring,
        )
        .map(({ gap }) => gap),
    )
    .filter((inRing) => inRing.length > 0)
    .map(median)
  if (rings.length < RINGS - 2) return step
  // A variable-density spiral meets Nyquist where it is densest, but a navigator is denser still.
  return Math.min(...rings.filter((gap) => gap >= 0.5 * median(rings)))
}
