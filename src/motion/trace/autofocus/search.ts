// Finds the offset and gain of a trace that leave the image sharpest (Atkinson et al., 1997).
import { clamp, extent, median, quantile, range } from '../../../numerics/statistics.ts'
import { traceAt, type Trace } from '../../../scan/trace.ts'
import type { TaskContext } from '../../../work/task.ts'
import type { Alignment, Unknowns } from '../../estimate.ts'
import { displacementsMm } from '../alignment.ts'
import { coveringDrift } from './drift.ts'
import type { Probe, Probes } from './probe.ts'
import { centred, refine, sharpest, type Blur, type Candidate, type Found } from './refine.ts'

export interface FocusProblem {
  probes: Probes
  trace: Trace
  timesS: Float64Array
  fovMm: number
}

/**
 * The search reaches this share of the field of view, peak to peak. Chosen far beyond any breath.
 */
const LARGEST_SHIFT = 0.4
/**
 * Large gains are tried this factor apart. Chosen so that one lies within the refinement's first
 * step or so.
 */
const GAIN_RATIO = 1.3
/**
 * Between two offsets that are tried, a fast stretch of the trace changes by this share of its
 * range. Chosen so that no valley falls between them.
 */
const OFFSET_RESOLUTION = 0.15
/**
 * The candidates that are refined on each probe. Chosen as several, since breaths repeat and so
 * give rival offsets.
 */
const KEPT = { coarse: 12, fine: 3 }

/**
 * Returns the blur of a probe as a function of offset and gain. It is the gradient entropy once the
 * shift gain·trace(offset + t) is undone.
 */
export function blurOf({ trace, timesS, fovMm }: FocusProblem, probe: Probe): Blur {
  const probeTimesS = Float64Array.from(probe.profiles, (p) => timesS[p])
  let last: { offsetS: number; perUnit: Float64Array } | undefined
  return (offsetS, gain) => {
    if (last?.offsetS !== offsetS) {
      const shares = displacementsMm(trace, probeTimesS, { offsetS, gain: 1 / fovMm })
      // The blur depends a little on where the object lies, so every gain leaves it in one place.
      const usual = median(shares)
      last = { offsetS, perUnit: shares.map((share) => share - usual) }
    }
    return probe.blur(last.perUnit.map((share) => share * gain))
  }
}

/**
 * Autofocus (Atkinson et al., 1997): finds the offset and gain of the trace that leave the least
 * blur. It tries a grid of both on the coarse probe, refines the best dips on the fine one, and
 * takes the middle of the winner's valley. What is not unknown keeps its value from `start`, which
 * also competes as it is.
 */
export function searchAlignment(
  problem: FocusProblem,
  start: Alignment,
  unknown: Unknowns,
  context: TaskContext,
  reachS = Infinity,
): Found {
  const { probes, trace, timesS } = problem
  const durationS = extent(timesS)[1]
  const [first, last] = extent(trace.timesS)
  const limitsS: [number, number] = unknown.offset
    ? [
        Math.max(first, start.offsetS - reachS),
        Math.max(first, Math.min(last - durationS, start.offsetS + reachS)),
      ]
    : [start.offsetS, start.offsetS]
  const stepS = offsetStepS(trace)
  const offsetsS = range(Math.ceil((limitsS[1] - limitsS[0]) / stepS) + 1).map((n) =>
    Math.min(limitsS[1], limitsS[0] + n * stepS),
  )
  const coarse = blurOf(problem, probes.coarse)
  const best = offsetsS.map((offsetS, n) => {
    context.progress('Matching the trace to the scan', (0.7 * n) / offsetsS.length)
    const gains = unknown.gain ? gainsToTry(problem, offsetS, durationS) : [start.gain]
    return sharpest(
      gains.map((gain) => ({ offsetS, gain, blur: coarse(offsetS, gain) })),
      1,
    )[0]
  })
  const dips = best.filter(
    ({ blur }, n) =>
      blur <= (best[n - 1]?.blur ?? Infinity) && blur <= (best[n + 1]?.blur ?? Infinity),
  )
  const fine = blurOf(problem, probes.fine)
  const polish =
    (blur: Blur, rounds: number) =>
    (candidate: Omit<Candidate, 'blur'>): Candidate => {
      context.progress('Matching the trace to the scan', blur === fine ? 0.9 : 0.7)
      return refine(
        blur,
        candidate,
        { offsetS: unknown.offset ? stepS / 2 : 0, gain: unknown.gain ? 0.12 : 0 },
        limitsS,
        rounds,
      )
    }
  const shortlist = sharpest(dips, KEPT.coarse).map(polish(coarse, 3))
  const finalists = [...shortlist, { ...start, offsetS: clamp(start.offsetS, ...limitsS) }].map(
    polish(fine, 0),
  )
  const [winner] = sharpest(sharpest(finalists, KEPT.fine).map(polish(fine, 3)), 1)
  const found = centred(fine, winner, unknown, limitsS)
  return coveringDrift(fine, found, limitsS, (offsetS) => spanOf(trace, offsetS, durationS))
}

function offsetStepS(trace: Trace): number {
  const spanS = 0.2
  const [first, last] = extent(trace.timesS)
  const changes = range(Math.ceil((last - first) / spanS)).map((n) =>
    Math.abs(traceAt(trace, first + (n + 1) * spanS) - traceAt(trace, first + n * spanS)),
  )
  const [low, high] = extent(trace.values)
  return clamp((OFFSET_RESOLUTION * (high - low) * spanS) / quantile(changes, 0.98) || 1, 0.05, 0.5)
}

/** How far the trace ranges during the scan. */
function spanOf(trace: Trace, offsetS: number, durationS: number): number {
  const [low, high] = extent(
    range(1000).map((n) => traceAt(trace, offsetS + (n / 999) * durationS)),
  )
  return high - low
}

/** Both signs, from half a pixel of the probe up to the largest shift. */
function gainsToTry(
  { trace, probes, fovMm }: FocusProblem,
  offsetS: number,
  durationS: number,
): number[] {
  const span = spanOf(trace, offsetS, durationS)
  const gains = [0]
  const step = 0.5 / probes.coarse.pixels
  for (
    let share = step / 2;
    span > 0 && share <= LARGEST_SHIFT;
    share = Math.min(share * 2, Math.max(share * GAIN_RATIO, share + step))
  )
    gains.push((share * fovMm) / span, (-share * fovMm) / span)
  return gains
}
