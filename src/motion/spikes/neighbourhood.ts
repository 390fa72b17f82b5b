// The acquired samples around a place, and the same pattern at other places nearby to learn from.
import { clamp, range } from '../../numerics/statistics.ts'
import { covarianceFactor } from './covariance.ts'
import type { Lines, Place } from './lines.ts'

export interface Neighbourhood {
  places: Place[]
  /** Complex, as [place, coil]. */
  values: Float32Array
  /** The Cholesky factor of their covariance. */
  lower: Float64Array
}

type Offset = [lines: number, samples: number]

/**
 * How far a neighbourhood reaches, in samples and in lines. Chosen: smooth coils correlate only a
 * few steps of k.
 */
const OWN_REACH = 4
/**
 * How far a spike may reach from its suspect, in samples. It is half of the longest run that is
 * mended.
 */
const DOUBT_REACH = 2
/**
 * The reach along the suspect's line with eight coils or fewer. Chosen wider, as each place then
 * tells less.
 */
const WIDEST = 6
/**
 * The most values in a neighbourhood. Chosen for time, which grows with its cube: 17 places of 16
 * coils.
 */
const MOST_VALUES = 272
/** The most places, however few the coils. Chosen to keep them near the suspect. */
const MOST_PLACES = 45
/**
 * Training vectors for each value. Chosen above 2, at which a covariance loses 3 dB (Reed, Mallett
 * and Brennan, 1974).
 */
const VECTORS_PER_VALUE = { wanted: 6, fewest: 3 }
/** Training vectors sought for even a small neighbourhood. Chosen, as they then cost little. */
const FEWEST_WANTED = 800

/**
 * The samples around a suspect, and their covariance as learnt from the same pattern at places
 * nearby. It takes in the lines on either side if enough of them repeat the pattern, and otherwise
 * keeps to the suspect's own. `suspects`, among them `centre`, are neither learnt from nor used to
 * predict.
 */
export function neighbourhoodOf(
  lines: Lines,
  centre: Place,
  suspects: readonly Place[],
): Neighbourhood | undefined {
  const { coils, kind } = lines.scan
  const spread = (reach: number): number[] => range(2 * reach + 1).map((n) => n - reach)
  const isThere = (offset: Offset): boolean => {
    const place = placeAt(lines, centre, offset)
    if (!place) return false
    const isOwn = offset[0] === 0 && Math.abs(offset[1]) <= DOUBT_REACH
    return isOwn || !suspects.some((other) => other !== centre && isNear(other, place))
  }
  const own = spread(coils > 8 ? OWN_REACH : WIDEST)
    .map((n): Offset => [0, n])
    .filter(isThere)
  const others = spread(kind === 'cartesian' ? OWN_REACH : 0)
    .flatMap((steps) => (steps === 0 ? [] : spread(OWN_REACH).map((n): Offset => [steps, n])))
    .filter(isThere)
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
    .slice(0, clamp(Math.floor(MOST_VALUES / coils), own.length + 2, MOST_PLACES) - own.length)
  return (
    learn(lines, centre, [...own, ...others], suspects) ??
    (others.length > 0 ? learn(lines, centre, own, suspects) : undefined)
  )
}

/** Whether two samples lie on one line, close enough to belong to the same spike. */
export function isNear(a: Place, b: Place): boolean {
  return a.profile === b.profile && Math.abs(a.sample - b.sample) <= DOUBT_REACH
}

function placeAt(lines: Lines, from: Place, [steps, samples]: Offset): Place | undefined {
  const profile = lines.beside(from.profile, steps)
  if (profile === undefined) return undefined
  const place = { profile, sample: from.sample + samples }
  return lines.isAcquired(place) ? place : undefined
}

function learn(
  lines: Lines,
  centre: Place,
  offsets: Offset[],
  suspects: readonly Place[],
): Neighbourhood | undefined {
  const { coils, samples, profiles } = lines.scan
  const size = coils * offsets.length
  const keyOf = ({ profile, sample }: Place): number => profile * samples + sample
  const doubtful = new Set(
    suspects.flatMap((place) =>
      range(2 * DOUBT_REACH + 1).map((n) => keyOf(place) + n - DOUBT_REACH),
    ),
  )
  const placesAround = (place: Place): Place[] =>
    offsets.flatMap((offset) => placeAt(lines, place, offset) ?? [])
  const valuesOf = (places: Place[]): Float32Array => {
    const values = new Float32Array(2 * size)
    places.forEach((place, i) => values.set(lines.coilsAt(place), 2 * coils * i))
    return values
  }
  const wanted = Math.max(FEWEST_WANTED, VECTORS_PER_VALUE.wanted * size)
  const width = Math.min(
    samples,
    Math.ceil(Math.max(Math.sqrt(wanted), (2 * wanted) / lines.profiles.length)),
  )
  const first = clamp(centre.sample - (width >> 1), 0, samples - width)
  const vectors: Float32Array[] = []
  const nearest = lines.nearest(profiles.ky[centre.profile], profiles.kz[centre.profile])
  for (const profile of nearest.slice(0, wanted)) {
    if (vectors.length >= wanted) break
    for (let sample = first; sample < first + width; sample++) {
      const places = placesAround({ profile, sample })
      if (places.length === offsets.length && !places.some((place) => doubtful.has(keyOf(place))))
        vectors.push(valuesOf(places))
    }
  }
  const lower = vectors.length >= VECTORS_PER_VALUE.fewest * size && covarianceFactor(vectors)
  if (!lower) return undefined
  const places = placesAround(centre)
  return { places, values: valuesOf(places), lower }
}
