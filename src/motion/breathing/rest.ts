// Which end of a breathing signal is rest.
import { extent, mean, median, range, rootMeanSquare } from '../../numerics/statistics.ts'
import { warning, type Note } from '../../scan/notes.ts'

export interface Rested {
  values: Float64Array
  /** False if both ends look alike, so that the one nearer to the first value was taken. */
  isSure: boolean
}

/** A sinusoid has none, and sin⁴ has 0.5. A few uneven sinusoidal breaths stay below this. */
const CLEAR_SKEW = 0.15
/**
 * An end is rest if the other's peaks scatter this many times more. Chosen to need a plain
 * difference.
 */
const CLEAR_SCATTER = 2
/**
 * Rest is the narrowest range that holds this share of the time. Chosen as less than a breath's
 * pause.
 */
const RESTING_SHARE = 0.15

/** The signal from rest, and rising away from it. A breath lingers at its end, and returns there most truly. */
export function fromRest(values: Float64Array): Rested {
  const centre = mean(values)
  const deviations = values.map((value) => value - centre)
  const spread = rootMeanSquare(deviations)
  const skew = mean(deviations.map((value) => (value / spread) ** 3))
  const [above, below] = [1, -1].map((sign) =>
    scatterOfPeaks(deviations.map((value) => (sign * value) / spread)),
  )
  const sure =
    Math.abs(skew) > CLEAR_SKEW
      ? Math.sign(skew)
      : Number(above > CLEAR_SCATTER * below) - Number(below > CLEAR_SCATTER * above)
  const sign = sure || (deviations[0] > 0 ? -1 : 1)
  const rising = deviations.map((value) => sign * value)
  const rest = densest(
    rising.toSorted().subarray(0, Math.ceil(0.6 * values.length)),
    Math.floor(RESTING_SHARE * values.length),
  )
  return { values: rising.map((value) => value - rest), isSure: sure !== 0 }
}

function densest(sorted: Float64Array, count: number): number {
  let best = 0
  for (const first of range(sorted.length - count))
    if (sorted[first + count] - sorted[first] < sorted[best + count] - sorted[best]) best = first
  return median(sorted.subarray(best, best + count + 1))
}

/** How much the heights of the whole excursions above 0 differ, with a floor for noise. NaN with fewer than three. */
function scatterOfPeaks(values: Float64Array): number {
  const starts = range(values.length).filter((n) => values[n] > 0 !== values[n - 1] > 0 && n > 0)
  const peaks = starts
    .slice(1)
    .map((end, i) => extent(values.subarray(starts[i], end))[1])
    .filter((peak) => peak > 0.5)
  if (peaks.length < 3) return NaN
  const usual = mean(peaks)
  return Math.hypot(0.03, rootMeanSquare(peaks.map((peak) => peak - usual)))
}

/** A warning if it is unsure which end of the breathing is rest, and otherwise nothing. */
export function restNotes(isSure: boolean): Note[] {
  if (isSure) return []
  return [
    warning(
      'rest-unsure',
      'Both ends of the breathing look alike, so the one nearer to the start of the scan counts as rest.',
    ),
  ]
}
