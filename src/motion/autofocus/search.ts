// Finds the offset and gain of a trace that leave the image sharpest (Atkinson et al., 1997).
import { clamp, extent, mean, quantile, range } from '../../numerics/statistics.ts'
import { traceAt, type Trace } from '../../scan/trace.ts'
import type { TaskContext } from '../../work/task.ts'
import type { Alignment } from '../correction.ts'
import { displacementsMm } from '../trace/alignment.ts'
import type { Probe, Probes } from './probe.ts'

export interface Candidate extends Omit<Alignment, 'axis'> {
  blur: number
}

export interface Found extends Candidate {
  /** Offsets within this much of the one found are about as sharp. */
  slackS: number
}

export interface FocusProblem {
  probes: Probes
  trace: Trace
  timesS: Float64Array
  fovMm: number
}

export interface Unknowns {
  offset: boolean
  gain: boolean
}

/** The search reaches shifts of this share of the field of view, peak to peak. */
const LARGEST_SHIFT = 0.4
const GAIN_RATIO = 1.3
/** Between two offsets of the search the trace changes by this share of its range, where it is fast. */
const OFFSET_RESOLUTION = 0.15
/** What lies within this share of the valley's depth counts as its floor. */
const VALLEY_FLOOR = 0.02
const KEPT = { coarse: 12, fine: 3 }

/** Returns the blur of a probe as a function of offset and gain. */
export function blurOf(
  { trace, timesS, fovMm }: FocusProblem,
  probe: Probe,
): (offsetS: number, gain: number) => number {
  const probeTimesS = Float64Array.from(probe.profiles, (p) => timesS[p])
  let last: { offsetS: number; perUnit: Float64Array } | undefined
  return (offsetS, gain) => {
    if (last?.offsetS !== offsetS)
      last = { offsetS, perUnit: displacementsMm(trace, probeTimesS, { offsetS, gain: 1 / fovMm }) }
    return probe.blur(last.perUnit.map((share) => share * gain))
  }
}

/** What is not unknown keeps its value from `start`, which also competes as it is. */
export function searchAlignment(
  problem: FocusProblem,
  start: Alignment,
  unknown: Unknowns,
  context: TaskContext,
): Found {
  const { probes, trace, timesS } = problem
  const durationS = extent(timesS)[1]
  const [first, last] = extent(trace.timesS)
  const limitsS: [number, number] = unknown.offset
    ? [first, Math.max(first, last - durationS)]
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
    (blur: typeof fine, rounds: number) =>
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
  return centred(fine, winner, unknown, limitsS)
}

/**
 * The floor of the valley is not quite level, since a slight blur can hide ringing and noise, so
 * the answer is the middle of the valley and not its lowest point.
 */
function centred(
  blur: (offsetS: number, gain: number) => number,
  lowest: Candidate,
  unknown: Unknowns,
  limitsS: [number, number],
): Found {
  const level = lowest.blur + VALLEY_FLOOR * (blur(lowest.offsetS, 0) - lowest.blur)
  const gainsAt = (offsetS: number, from: number): [number, number] =>
    unknown.gain
      ? floorAround((gain) => blur(offsetS, gain) <= level, from, extent([0, 2 * from]))
      : [from, from]
  if (!(level > lowest.blur)) return { ...lowest, slackS: 0 }
  const firstGain = mean(gainsAt(lowest.offsetS, lowest.gain))
  const offsetsS = floorAround(
    (offsetS) => blur(offsetS, firstGain) <= level,
    lowest.offsetS,
    limitsS,
  )
  const offsetS = mean(offsetsS)
  const gain = mean(gainsAt(offsetS, firstGain))
  return { offsetS, gain, blur: blur(offsetS, gain), slackS: (offsetsS[1] - offsetsS[0]) / 2 }
}

/** How far `isLow` holds on either side of `from`: by doubling steps, then by halving them. */
function floorAround(
  isLow: (at: number) => boolean,
  from: number,
  limits: [number, number],
): [number, number] {
  const [low, high] = limits.map((limit) => {
    let [inside, outside] = [0, 2 ** -9]
    while (inside < 1 && limit !== from && isLow(from + outside * (limit - from)))
      [inside, outside] = [outside, 2 * outside]
    for (let step = 0; inside < 1 && limit !== from && step < 4; step++) {
      const middle = (inside + outside) / 2
      if (isLow(from + middle * (limit - from))) inside = middle
      else outside = middle
    }
    return from + inside * (limit - from)
  })
  return [low, high]
}

function sharpest(candidates: Candidate[], count: number): Candidate[] {
  return candidates.toSorted((a, b) => a.blur - b.blur).slice(0, count)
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

/** Both signs, from half a pixel of the probe up to the largest shift. */
function gainsToTry(
  { trace, probes, fovMm }: FocusProblem,
  offsetS: number,
  durationS: number,
): number[] {
  const [low, high] = extent(
    range(1000).map((n) => traceAt(trace, offsetS + (n / 999) * durationS)),
  )
  const gains = [0]
  const step = 0.5 / probes.coarse.pixels
  for (
    let share = step / 2;
    high > low && share <= LARGEST_SHIFT;
    share = Math.min(share * 2, Math.max(share * GAIN_RATIO, share + step))
  )
    gains.push((share * fovMm) / (high - low), (-share * fovMm) / (high - low))
  return gains
}

/** A compass search, whose steps halve in each round. The gain's step is a share of it. */
function refine(
  blur: (offsetS: number, gain: number) => number,
  from: Omit<Candidate, 'blur'>,
  steps: Omit<Candidate, 'blur'>,
  limitsS: [number, number],
  rounds: number,
): Candidate {
  const at = (offsetS: number, gain: number): Candidate => ({
    offsetS,
    gain,
    blur: blur(offsetS, gain),
  })
  let best = at(from.offsetS, from.gain)
  for (let round = 0, moves = 0; round < rounds && moves < 100; moves++) {
    const { offsetS, gain } = best
    for (const sign of [1, -1].map((value) => value / 2 ** round)) {
      const others = [
        ...(steps.gain > 0 ? [at(best.offsetS, best.gain * (1 + sign * steps.gain))] : []),
        ...(steps.offsetS > 0
          ? [at(clamp(best.offsetS + sign * steps.offsetS, ...limitsS), best.gain)]
          : []),
      ]
      ;[best] = sharpest([best, ...others], 1)
    }
    if (best.offsetS === offsetS && best.gain === gain) round++
  }
  return best
}
