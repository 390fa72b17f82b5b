// How badly each sample is predicted by its neighbours along the line, in all coils. A line is
// taken in one go, so motion between lines does not raise this.
import { Workspace } from '../../numerics/kernels/workspace.ts'
import { clamp, median, range } from '../../numerics/statistics.ts'
import { covarianceFactor, inverseColumn, squaredNorm } from './covariance.ts'
import type { Lines, Place } from './lines.ts'

/** The whitened error of the prediction, squared, for `BLOCK` samples from `first` on. */
export type Predictor = (lines: Lines, profile: number, first: number) => Float64Array

/**
 * Samples that are predicted in one go. Chosen short, as only those around a loud one are needed.
 */
export const BLOCK = 32
/**
 * Training vectors for each value. Chosen above 2, at which a covariance loses 3 dB (Reed, Mallett
 * and Brennan, 1974).
 */
const VECTORS_PER_UNKNOWN = 8
/** Training vectors sought even with few coils. Chosen, as they then cost little. */
const FEWEST_VECTORS = 400
/**
 * Training samples with this many times the median error are left out, or they would teach the
 * model to expect spikes. Chosen: noise with one coil gets there once in a thousand.
 */
const OUTLIER = 10
/**
 * Samples left out on either side of an outlier, beyond the predictor's reach. It is half of the
 * longest spike.
 */
const MARGIN = 2

/**
 * Learns to predict a sample's coils linearly from its neighbours along the line, from the samples
 * around the peaks of the central lines. With their covariance L·Lᴴ and the predicted sample last,
 * the last rows of L⁻¹·v are the prediction's whitened error. Undefined if the samples are too few.
 */
export function fitPredictor(lines: Lines): Predictor | undefined {
  const { coils, samples } = lines.scan
  const reach = clamp(Math.round(32 / coils), 1, 4)
  // The predicted sample comes last, so the last rows of L⁻¹ give its whitened error.
  const offsets = [...range(reach).flatMap((n) => [-n - 1, n + 1]), 0]
  const size = coils * offsets.length
  const vectorAt = ({ profile, sample }: Place): Float32Array => {
    const vector = new Float32Array(2 * size)
    offsets.forEach((offset, i) => {
      if (sample + offset >= 0)
        vector.set(lines.coilsAt({ profile, sample: sample + offset }), 2 * coils * i)
    })
    return vector
  }
  const places = trainingPlaces(lines, Math.max(FEWEST_VECTORS, VECTORS_PER_UNKNOWN * size))
  if (places.length < 3 * size || samples < 4 * reach) return undefined
  const vectors = places.map(vectorAt)
  const fit = (kept: Float32Array[]): Predictor | undefined => {
    const lower = covarianceFactor(kept)
    return lower && predictorOf(lower, offsets, coils)
  }
  const first = fit(vectors)
  if (!first) return undefined
  const errorAt = errorsOf(lines, first)
  const shares = places.map((place, i) => errorAt(place) / squaredNorm(vectors[i]))
  const usual = median(shares)
  const outliers = places.filter((_, i) => shares[i] > OUTLIER * usual)
  const isClear = ({ profile, sample }: Place): boolean =>
    !outliers.some((o) => o.profile === profile && Math.abs(o.sample - sample) <= reach + MARGIN)
  const kept = vectors.filter((_, i) => isClear(places[i]))
  return kept.length >= 3 * size && kept.length < vectors.length ? fit(kept) : first
}

function trainingPlaces(lines: Lines, wanted: number): Place[] {
  const { samples } = lines.scan
  const width = Math.min(samples, Math.max(BLOCK, Math.ceil(wanted / lines.profiles.length)))
  const places: Place[] = []
  const nearest = lines.nearest(0, 0)
  const centre = median(
    nearest.slice(0, 5).map((profile) => {
      const { sizes } = lines.at(profile)
      return sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))
    }),
  )
  const first = clamp(Math.round(centre - width / 2), 0, samples - width)
  for (const profile of nearest) {
    if (places.length >= wanted) break
    for (let sample = first; sample < first + width; sample++)
      if (lines.isAcquired({ profile, sample })) places.push({ profile, sample })
  }
  return places
}

function predictorOf(lower: Float64Array, offsets: number[], coils: number): Predictor {
  const size = coils * offsets.length
  const matrix = new Float32Array(2 * coils * size)
  for (let j = 0; j < size; j++) {
    const column = inverseColumn(lower, size, j).subarray(2 * (size - coils))
    for (let c = 0; c < coils; c++)
      matrix.set(column.subarray(2 * c, 2 * c + 2), 2 * (c * size + j))
  }
  const space = new Workspace()
  const factors = space.store(matrix)
  const [source, target] = [size, coils].map((rows) => space.allocate(8 * BLOCK * rows))
  return (lines, profile, first) => {
    const { values } = lines.at(profile)
    const rows = space.floats(source, 2 * BLOCK * size).fill(0)
    offsets.forEach((offset, i) => {
      const start = first + offset
      const end = Math.min(BLOCK, lines.scan.samples - start)
      for (let c = 0; c < coils; c++)
        for (let n = Math.max(0, -start), at = 2 * BLOCK * (i * coils + c); n < end; n++) {
          rows[at + 2 * n] = values[2 * ((start + n) * coils + c)]
          rows[at + 2 * n + 1] = values[2 * ((start + n) * coils + c) + 1]
        }
    })
    space.kernels.multiplyRows(factors, coils, size, source, target, BLOCK)
    const white = space.floats(target, 2 * BLOCK * coils)
    const errors = new Float64Array(BLOCK)
    for (let i = 0; i < white.length; i++) errors[(i >> 1) % BLOCK] += white[i] * white[i]
    return errors
  }
}

/**
 * Returns the predictor's squared error at any place. Each block is computed when first asked for.
 */
export function errorsOf(lines: Lines, predict: Predictor): (place: Place) => number {
  const known = new Map<number, Float64Array>()
  return ({ profile, sample }) => {
    const first = sample - (sample % BLOCK)
    const key = profile * lines.scan.samples + first
    let errors = known.get(key)
    if (!errors) {
      if (known.size > 2 ** 14) known.clear()
      known.set(key, (errors = predict(lines, profile, first)))
    }
    return errors[sample - first]
  }
}
