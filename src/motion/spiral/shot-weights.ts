// How far to trust a shot: less if no pose explains its centre, or if its readout holds a spike.
import { radiusOf } from '../../numerics/points.ts'
import { median, quantile, range } from '../../numerics/statistics.ts'
import { sizesOf, type Interleave } from './centres.ts'
import type { Fit } from './fit-pose.ts'

/**
 * A misfit up to this many times the usual one costs no weight. Chosen well above good shots'
 * scatter.
 */
const TOLERATED_MISFIT = 2.5
/**
 * This share of the signal's power is added to the usual misfit. Chosen so that in a scan with next
 * to no noise, a harmless difference costs no weight.
 */
const HARMLESS_SHARE = 0.005
/**
 * An amplitude costs no weight while |ln(amplitude/median)| is below this. Chosen: a factor of
 * 1.35.
 */
const TOLERATED_AMPLITUDE = 0.3
/**
 * A spike has this many times the power of the usual peak at its radius. Chosen: five times the
 * size.
 */
const SPIKE_POWER = 25
/** The rings in which peaks are compared. Chosen narrow enough to follow the fall of the signal. */
const SPIKE_RINGS = 32
/** The fewest shots among which one can be called bad: of two that disagree, either may be. */
export const FEWEST_JUDGED = 3

function falling(excess: number): number {
  const weight = Math.min(1, excess ** -4)
  return weight >= 0.01 ? weight : 0
}

/**
 * Each shot's misfit over the usual one, which is the median misfit plus a small share of the
 * signal.
 */
export function misfitRatios(fits: readonly Fit[]): number[] {
  const misfits = fits.map(({ misfit }) => misfit)
  const usual = median(misfits) + HARMLESS_SHARE * median(fits.map(({ signal }) => signal))
  return misfits.map((misfit) => misfit / (usual || 1))
}

/**
 * Each shot's weight, min(1, excess⁻⁴). The excess is its misfit or its error in amplitude over
 * what is tolerated, whichever is greater. Contrast may change from frame to frame, so a shot is
 * judged among those of its own frame.
 */
export function weightsOfFits(fits: readonly Fit[], frames: readonly number[]): number[] {
  const weights = fits.map(() => 1)
  for (const frame of new Set(frames)) {
    const shots = range(fits.length).filter((shot) => frames[shot] === frame)
    if (shots.length < FEWEST_JUDGED) continue
    weightsInFrame(shots.map((shot) => fits[shot])).forEach(
      (weight, n) => (weights[shots[n]] = weight),
    )
  }
  return weights
}

function weightsInFrame(fits: readonly Fit[]): number[] {
  const usual = median(fits.map(({ amplitude }) => amplitude)) || 1
  return misfitRatios(fits).map((ratio, shot) => {
    const offBy = Math.abs(Math.log(fits[shot].amplitude / usual))
    return falling(Math.max(ratio / TOLERATED_MISFIT, offBy / TOLERATED_AMPLITUDE))
  })
}

/** The largest power of any sample, summed over the coils, in each of some rings out to |k| = 0.75. */
export function ringPeaks({ k, coils }: Interleave): Float64Array {
  const peaks = new Float64Array(SPIKE_RINGS)
  const sizes = sizesOf(coils)
  for (let i = 0; i < sizes.length; i++) {
    const ring = Math.min(SPIKE_RINGS - 1, Math.floor((radiusOf(k, i) / 0.75) * SPIKE_RINGS))
    if (sizes[i] > peaks[ring]) peaks[ring] = sizes[i]
  }
  return peaks.map((size) => size * size)
}

/**
 * Each shot's weight by its worst spike: min(1, excess⁻⁴), where the excess is a ring's peak over
 * SPIKE_POWER times the usual one. A straight edge puts a streak in k-space that only some shots
 * cross at a given radius. So a peak is compared with what the stronger shots reach anywhere from
 * two thirds of its radius outwards.
 */
export function weightsOfPeaks(peaks: readonly Float64Array[]): number[] {
  const usual = peaks[0].map((_, ring) => {
    const reached = peaks.map((own) => Math.max(...own.subarray(Math.floor((2 * ring) / 3))))
    return quantile(reached, peaks.length >= 8 ? 0.7 : 0.5)
  })
  return peaks.map((own) =>
    falling(Math.max(...own.map((power, ring) => power / (SPIKE_POWER * usual[ring] || 1)))),
  )
}
