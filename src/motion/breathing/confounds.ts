// What changes the centre of k-space without being motion.
import { extent, indexOfLargest, mean, range, sum } from '../../numerics/statistics.ts'
import { inner, newDirection, without, type Series } from './series.ts'
import type { Visit } from './visits.ts'

/**
 * The most harmonics of the readout's angle that are taken out. Chosen few, as high ones can alias
 * to a breath.
 */
const MOST_HARMONICS = 8
/**
 * Visits needed for each harmonic. Chosen high, as each fitted term takes a little of the breathing
 * with it.
 */
const VISITS_PER_HARMONIC = 30
/** Time constants, as shares of the scan. */
const DECAYS = range(22).map((n) => 0.3 * 0.75 ** n)
/** Five or more breaths rarely lend a larger share of their power to any one trend. */
const TREND_SHARE = 0.15
/**
 * The share of the power that makes a trend while the signal is still settling. Chosen low, as one
 * is then expected.
 */
const SETTLING_SHARE = 0.02
/**
 * The most trends that are taken out. Chosen few, as each takes a little of the breathing with it.
 */
const MOST_TRENDS = 8

/**
 * Each real and imaginary part over the visits, as a share of the centre's height. A visit is divided
 * by its part along the mean one, ⟨m, y⟩/⟨m, m⟩, which takes out any gain and phase that the coils
 * share. With `keepsGain`, only the phase goes.
 */
export function featuresOf(
  visits: readonly Pick<Visit, 'values'>[],
  coils: number,
  keepsGain: boolean,
): Series[] {
  const usual = range(2 * coils).map((i) => mean(visits.map(({ values }) => values[i])))
  const height = Math.hypot(...usual)
  const rows = visits.map(({ values }) => {
    let [re, im] = [0, 0]
    for (let i = 0; i < usual.length; i += 2) {
      re += (usual[i] * values[i] + usual[i + 1] * values[i + 1]) / height
      im += (usual[i] * values[i + 1] - usual[i + 1] * values[i]) / height
    }
    const divisor = Math.hypot(re, im) * (keepsGain ? height : Math.hypot(re, im))
    return values.map(
      (value, i) => (re * value + im * (i % 2 ? -values[i - 1] : values[i + 1])) / divisor || 0,
    )
  })
  return range(rows[0].length).map((i) => Float64Array.from(rows, (row) => row[i]))
}

/** An orthonormal basis for the mean and for what follows the readout's direction, as eddy currents do. */
export function directionBasis(visits: readonly Visit[]): Series[] {
  const order = Math.min(
    MOST_HARMONICS,
    Math.max(2, Math.floor(visits.length / VISITS_PER_HARMONIC)),
  )
  const planar = range(order).flatMap((n) =>
    [Math.cos, Math.sin].map(
      (wave) =>
        ([x, y]: number[]) =>
          wave((n + 1) * Math.atan2(y, x)),
    ),
  )
  const powers = range(4 ** 3)
    .map((n) => [n & 3, (n >> 2) & 3, n >> 4])
    .filter((own) => sum(own) <= 3)
  const spatial = powers.map(
    ([a, b, c]) =>
      ([x, y, z]: number[]) =>
        x ** a * y ** b * z ** c,
  )
  const isSpatial = visits.some(({ direction }) => Math.abs(direction[2]) > 0.1)
  const terms = visits[0].direction.length === 0 ? [] : isSpatial ? spatial : planar
  const basis: Series[] = []
  for (const term of [() => 1, ...terms])
    basis.push(
      ...newDirection(
        Float64Array.from(visits, ({ direction }) => term(direction)),
        basis,
      ),
    )
  return basis
}

/**
 * Takes out the approach to the steady state, and drifts of up to `slowTerms` half cycles such as a
 * contrast agent's, where they hold much of the power. The features are already without `basis`.
 */
export function withoutTrends(
  features: Series[],
  basis: readonly Series[],
  slowTerms: number,
): { rest: Series[]; trends: number } {
  const shares = features[0].map((_, n) => (n + 0.5) / features[0].length)
  const trends = [
    ...DECAYS.map((decay) => shares.map((share) => Math.exp(-share / decay))),
    ...range(slowTerms).map((m) => shares.map((share) => Math.cos(Math.PI * (m + 1) * share))),
  ]
  const taken = [...basis]
  let rest = features
  for (let n = 0; n < MOST_TRENDS; n++) {
    const isSettling = startsOutside(
      rest[indexOfLargest(rest.map((series) => inner(series, series)))],
    )
    const units = trends.flatMap((trend) => newDirection(trend, taken))
    const powers = units.map((unit) => sum(rest.map((series) => inner(series, unit) ** 2)))
    const best = indexOfLargest(powers)
    const least = isSettling ? SETTLING_SHARE : TREND_SHARE
    if (!(powers[best] > least * sum(rest.map((series) => inner(series, series))))) break
    taken.push(units[best])
    rest = rest.map((series) => without(series, [units[best]]))
  }
  return { rest, trends: taken.length - basis.length }
}

/** True if the first value lies well beyond all that the last four fifths hold. */
function startsOutside(series: Series): boolean {
  const [low, high] = extent(series.subarray(series.length / 5))
  return Math.abs(series[0] - (low + high) / 2) > 0.75 * (high - low)
}
