// The breathing as the first principal component of the coils at k = 0 (Feng et al., 2016).
import { indexOfLargest, median, range, rootMeanSquare, sum } from '../../numerics/statistics.ts'
import { directionBasis, featuresOf, withoutTrends } from './confounds.ts'
import { cosineTransform, inner, mixed, strongestAxes, without, type Series } from './series.ts'
import type { Visit } from './visits.ts'

export interface Rhythm {
  /** At each visit, with either sign. */
  values: Series
  /** In the whole scan. */
  breaths: number
  /** Its power over the most that noise alone gives. */
  clarity: number
}

/** The fewest and the most breaths that the scan may hold. */
export type Band = [fewest: number, most: number]

/**
 * The principal components that are searched for a rhythm. Chosen to leave room for trends that
 * outweigh it.
 */
const COMPONENTS = 8
/** A breath that lingers at rest has three harmonics. The heart, at four or more, is left out. */
const HARMONICS = 3.5
/** The least power over the most that noise alone gives, which follows Marchenko and Pastur (1967). */
const ABOVE_NOISE = 3
/** At this, noise lowers the correlation with the true signal by about 1%. */
const CLEAR = 100
/** Fewer visits cannot fit enough harmonics of the direction. */
const FEWEST_FOR_SLOPES = 150
/**
 * The fewest crossings from one side to the other. Chosen as about two breaths, which no trend
 * gives.
 */
const FEWEST_SWINGS = 4
/** Of the centre's height, as a root mean square. A simulated breath of half a pixel reaches it. */
const SMALLEST_CHANGE = 5e-4
/**
 * Where the readouts turn in order, what is left of their direction is as smooth in time as a breath.
 * In a real spiral it stays below this share of the power that was taken out.
 */
const LEFT_OF_DIRECTION = 0.05
/**
 * Beyond this correlation between readouts of like direction, the signal follows the direction.
 * Chosen near 1, as a breath has no reason to.
 */
const FOLLOWS_DIRECTION = 0.9

/**
 * Finds the breathing as the principal component of the coils at k = 0 that has the most power
 * around the spectrum's peak (after Feng et al., 2016). Nothing if no rhythm within `band` stands
 * out. The coils' common gain also follows the contrast, so it comes last. Of the rest, the first
 * that is clear is taken, or else the clearest.
 */
export function rhythmOf(visits: readonly Visit[], coils: number, band: Band): Rhythm | undefined {
  const hasSlopes =
    visits[0].direction.length > 0 && visits.length >= FEWEST_FOR_SLOPES && !turnsSlowly(visits)
  const sources = [
    () => featuresOf(visits, coils, false),
    ...(hasSlopes ? [() => slopesOf(visits, coils)] : []),
    () => featuresOf(visits, coils, true),
  ]
  let best: Rhythm | undefined
  for (const source of sources) {
    const found = rhythmIn(source(), visits, band)
    if (found && found.clarity > (best?.clarity ?? 0)) best = found
    if (best && best.clarity > CLEAR) break
  }
  return best
}

/**
 * A shift d leaves k = 0 of an even coil as it is, but turns the phase just beyond it by −2π·k·d.
 * Times each part of the direction of k, that gives d along that axis, and a fast ripple.
 */
function slopesOf(visits: readonly Visit[], coils: number): Series[] {
  const basis = directionBasis(visits)
  return featuresOf(
    visits.map(({ onward }) => ({ values: onward })),
    coils,
    false,
  )
    .slice(2 * coils)
    .map((series) => without(series, basis))
    .flatMap((series) =>
      range(3).map((axis) => series.map((value, n) => value * visits[n].direction[axis])),
    )
}

function rhythmIn(
  features: Series[],
  visits: readonly Visit[],
  [fewest, most]: Band,
): Rhythm | undefined {
  const count = visits.length
  const basis = directionBasis(visits)
  const raw = features.map((series) => without(series, basis))
  const components = strongestAxes(raw, COMPONENTS).map((axis) => mixed(raw, axis))
  const cosines = cosineTransform(count)
  const { rest, trends } = withoutTrends(components, basis, Math.floor(2 * fewest))
  const spectra = rest.map(cosines.forward)
  const powers = spectra[0].map((_, m) => sum(spectra.map((terms) => terms[m] ** 2)))
  const peak = peakTerm(powers, [fewest, most])
  // What is left of a trend ripples, the faster the more terms were fitted to it.
  if (peak === undefined || peak <= 2 * fewest + trends) return undefined
  const gains = powers.map((_, m) => 1 / Math.sqrt(1 + (m / (HARMONICS * peak)) ** 12))
  const passed = spectra.map((terms) => terms.map((term, m) => term * gains[m]))
  const around = spectra.map((terms) =>
    terms.slice(Math.floor(peak / 2), Math.ceil(1.5 * peak) + 1),
  )
  const [axis] = strongestAxes(around, 1)
  // The median of a squared Gaussian is 0.455 of its variance.
  const noise =
    median(
      mixed(spectra, axis)
        .slice(count / 2)
        .map((term) => term ** 2),
    ) / 0.455
  const chance = noise * (Math.sqrt(around[0].length) + Math.sqrt(raw.length)) ** 2
  const values = cosines.inverse(mixed(passed, axis))
  const rhythmic = mixed(around, axis)
  const power = inner(rhythmic, rhythmic)
  const directed = sum(
    features.flatMap((series) => basis.slice(1).map((unit) => inner(series, unit) ** 2)),
  )
  const least = Math.max(
    count * SMALLEST_CHANGE ** 2,
    turnsSlowly(visits) ? LEFT_OF_DIRECTION * directed : 0,
  )
  const isClear = power > Math.max(ABOVE_NOISE * chance, least)
  if (!isClear || swingsOf(values) < FEWEST_SWINGS || followsDirection(visits, values))
    return undefined
  return { values, breaths: peak / 2, clarity: power / chance }
}

/** How often the values cross from half a standard deviation on one side of 0 to as far on the other. */
function swingsOf(values: Series): number {
  const least = rootMeanSquare(values) / 2
  const sides = values.filter((value) => Math.abs(value) > least).map(Math.sign)
  return sides.filter((side, n) => n > 0 && side !== sides[n - 1]).length
}

/** The term with the most power around it. */
function peakTerm(powers: Series, [fewest, most]: Band): number | undefined {
  const terms = range(powers.length).filter((m) => m >= 2 * fewest && m <= 2 * most)
  const around = terms.map((m) => sum(powers.subarray(m - 1, m + 2)) + powers[m])
  return terms.at(indexOfLargest(around))
}

/** True if the direction goes round no more than twice in the whole scan. */
function turnsSlowly(visits: readonly Visit[]): boolean {
  const steps = visits
    .slice(1)
    .map(({ direction }, n) =>
      Math.hypot(...direction.map((part, axis) => part - visits[n].direction[axis])),
    )
  return visits[0].direction.length > 0 && median(steps) * visits.length < 4 * Math.PI
}

/** High harmonics of the golden angle alias to a breath's frequency. */
function followsDirection(visits: readonly Visit[], values: Series): boolean {
  if (visits[0].direction.length === 0) return false
  const angles = visits.map(({ direction: [x, y] }) => Math.atan2(y, x))
  const order = range(visits.length).sort((a, b) => angles[a] - angles[b])
  const steps = order
    .slice(1)
    .map((n, i) => [n, order[i]])
    .filter(([a, b]) => Math.abs(a - b) > visits.length / 10)
  if (steps.length < visits.length / 2) return false
  const scatter =
    rootMeanSquare(steps.map(([a, b]) => values[a] - values[b])) / rootMeanSquare(values)
  return 1 - scatter ** 2 / 2 > FOLLOWS_DIRECTION
}
