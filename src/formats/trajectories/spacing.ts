import { distanceBetween, largestRadius, pointCount, type Points } from '../../numerics/points.ts'
import { turnGaps } from '../../numerics/turn-gaps.ts'
import { median, quantile, range } from '../../numerics/statistics.ts'

const RINGS = 10

export interface Spacing {
  /** The step in k that the trajectory was designed for. NaN where the points are in no order. */
  step: number
  /** False where the density varies so steeply that the step is only a guess. */
  isClear: boolean
}

/** The spacing of a spiral's turns, or else that of the samples along a readout. */
export function nyquistSpacing(k: Points, samples: number): Spacing {
  const edge = largestRadius(k)
  const along = range(Math.min(pointCount(k), 50 * samples))
    .filter((i) => i % samples > 0)
    .map((i) => distanceBetween(k, i, i - 1))
  const step = along.length > 0 ? quantile(along, 0.75) : NaN
  if (!(step < edge / 4)) return { step: NaN, isClear: false }
  const gaps = k.dimensions === 2 ? turnGaps(k, samples).filter(({ gap }) => gap > 1e-6 * edge) : []
  const ringOf = Map.groupBy(gaps, ({ radius }) => Math.floor((RINGS * radius) / edge))
  const fields = range(RINGS).flatMap((ring) =>
    ringOf.has(ring) ? 1 / median(ringOf.get(ring)?.map(({ gap }) => gap) ?? []) : [],
  )
  if (fields.length < RINGS - 2) return { step, isClear: true }
  // A field of view that shrinks outwards meets Nyquist at the centre, half a ring inside the first.
  const usual = median(fields)
  if (fields[0] > 1.6 * usual) return { step: 1 / usual, isClear: false }
  const atCentre = fields[0] + (fields[0] - fields[2]) / 4
  return { step: 1 / (atCentre > 1.05 * usual ? atCentre : usual), isClear: true }
}
