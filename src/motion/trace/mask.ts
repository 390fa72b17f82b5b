// λ(t): 1 while the object rests and 0 while it is elsewhere (Ranjbar, 2016).
import { boxSmooth } from '../../numerics/smoothing.ts'
import { median, range } from '../../numerics/statistics.ts'
import { excitationCount, type Scan } from '../../scan/scan.ts'
import type { Interval, MaskReport } from '../estimate.ts'
import type { MotionOptions } from '../options.ts'

/** The margin, the smoothing and the trace's unit of Ranjbar (2016), for `--preset thesis`. */
export const THESIS = { marginS: 1, smoothProfiles: 1500, traceUnit: 'cm' } as const
/** The object has left its rest beyond this. Chosen as a fraction of a usual pixel. */
const USUAL_THRESHOLD_MM = 0.5
/**
 * The threshold is at least this many deviations of the trace's noise. Chosen: 1 sample in 16,000
 * passes it.
 */
const ABOVE_NOISE = 4

export interface Mask {
  weights: Float32Array
  report: MaskReport
}

export interface Positions {
  /** Of each profile. */
  displacementMm: Float64Array
  noiseMm: number
  /** Where it is known already. */
  restMm?: number
}

/**
 * The weight λ(t) of each profile (Ranjbar, 2016): 0 while |d(t) − rest| exceeds the threshold, and
 * 1 otherwise. The dropped intervals are widened by the margin, and λ may then be smoothed by a
 * moving average. Intervals that were given by hand take the place of the positions.
 */
export function buildMask(
  scan: Scan,
  timesS: Float64Array,
  positions: Positions | undefined,
  options: MotionOptions,
): Mask {
  const isThesis = options.preset === 'thesis'
  const {
    maskMargin = isThesis ? THESIS.marginS : 0,
    maskSmooth = isThesis ? THESIS.smoothProfiles : 0,
  } = options
  const found = positions && findMovement(timesS, positions, options.maskThreshold)
  const margin = options.maskIntervals ? (options.maskMargin ?? 0) : maskMargin
  const intervals = merged(
    (options.maskIntervals ?? found?.intervals ?? []).map(([start, end]) => [
      start - margin,
      end + margin,
    ]),
  )
  const weights = new Float32Array(timesS.length).map((_, p) =>
    isWithin(intervals, timesS[p]) ? 0 : 1,
  )
  return {
    weights: maskSmooth > 1 ? smoothed(scan, weights, maskSmooth) : weights,
    report: { ...found, intervals },
  }
}

function findMovement(
  timesS: Float64Array,
  { displacementMm, noiseMm, restMm: known }: Positions,
  asked?: number,
): Required<MaskReport> {
  const usual = Math.max(USUAL_THRESHOLD_MM, ABOVE_NOISE * noiseMm)
  const restMm = known ?? restingPositionMm(displacementMm, usual)
  const thresholdMm = asked ?? usual
  const order = range(timesS.length).sort((a, b) => timesS[a] - timesS[b])
  const intervals: Interval[] = []
  let open: Interval | undefined
  order.forEach((p, n) => {
    // An interval reaches half-way to the profiles on either side of it.
    const halfWay = (step: number): number => (timesS[p] + timesS[order[n + step] ?? p]) / 2
    if (Math.abs(displacementMm[p] - restMm) <= thresholdMm) open = undefined
    else if (open) open[1] = halfWay(1)
    else intervals.push((open = [halfWay(-1), halfWay(1)]))
  })
  return { restMm, thresholdMm, intervals }
}

/** Where the object spent most time; or where it began, if it stayed there nearly as long. */
function restingPositionMm(displacementMm: Float64Array, reachMm: number): number {
  const sorted = displacementMm.toSorted()
  let [first, end] = [0, 0]
  for (let low = 0, high = 0; low < sorted.length; low++) {
    while (high < sorted.length && sorted[high] <= sorted[low] + reachMm) high++
    if (high - low > end - first) [first, end] = [low, high]
  }
  const near = (positionMm: number): Float64Array =>
    sorted.filter((value) => Math.abs(value - positionMm) <= reachMm)
  const longest = near(median(sorted.subarray(first, end)))
  const atStart = near(0)
  return median(atStart.length >= 0.4 * longest.length ? atStart : longest)
}

function merged(intervals: Interval[]): Interval[] {
  const result: Interval[] = []
  for (const [start, end] of intervals.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1)
    if (last && start <= last[1]) last[1] = Math.max(last[1], end)
    else result.push([start, end])
  }
  return result
}

/** `intervals` are in order and do not overlap. */
function isWithin(intervals: Interval[], timeS: number): boolean {
  let [low, high] = [0, intervals.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (intervals[middle][1] < timeS) low = middle + 1
    else high = middle
  }
  return low < intervals.length && intervals[low][0] <= timeS
}

/** A moving average over excitations, so that the echoes of one share its weight. */
function smoothed(scan: Scan, weights: Float32Array, span: number): Float32Array {
  const { excitation } = scan.profiles
  const series = new Float32Array(excitationCount(scan)).fill(1)
  excitation.forEach((n, p) => (series[n] = weights[p]))
  boxSmooth(series, [series.length], Math.floor(span / 2), 1)
  return weights.map((_, p) => series[excitation[p]])
}
