import { boxSmooth } from '../../numerics/smoothing.ts'
import { extent, median, rootMeanSquare } from '../../numerics/statistics.ts'
import type { Trace } from '../../scan/trace.ts'

/** The smoothing's largest radius. Chosen shorter than a breath or a cough. */
const LONGEST_RADIUS_S = 0.25

/**
 * The standard deviation of white noise on a trace, in its own unit, from its third differences.
 * These cancel a smooth signal, and have 20 times the noise's variance, so σ = median |Δ³| /
 * (0.6745·√20).
 */
export function traceNoise({ values }: Trace): number {
  const sizes = values
    .slice(3)
    .map((value, i) => Math.abs(value - 3 * values[i + 2] + 3 * values[i + 1] - values[i]))
  return sizes.length > 0 ? median(sizes) / (0.6745 * Math.sqrt(20)) : 0
}

/**
 * Smooths a trace as widely as it can without taking away more than its noise, as a root mean
 * square. Each smoothing S is applied again to its own residual, S·x + S·(x − S·x), which keeps the
 * peaks' height (twicing: Tukey, 1977).
 */
export function withoutNoise(trace: Trace): Trace {
  const { timesS, values } = trace
  const [first, last] = extent(timesS)
  const noise = traceNoise(trace)
  const centred = Float32Array.from(values, (value) => value - values[0])
  const smooth = (series: Float32Array, radius: number): Float32Array =>
    boxSmooth(boxSmooth(series.slice(), [series.length], radius, 1), [series.length], radius, 1)
  let best = trace
  for (
    let radius = 1;
    radius <= (LONGEST_RADIUS_S * timesS.length) / (last - first);
    radius = Math.ceil(1.4 * radius)
  ) {
    // Smoothing what the first pass took away, and putting it back, keeps the height of the peaks.
    const once = smooth(centred, radius)
    const twice = smooth(
      centred.map((value, i) => value - once[i]),
      radius,
    ).map((value, i) => value + once[i])
    if (rootMeanSquare(twice.map((value, i) => value - centred[i])) >= noise) break
    best = { ...trace, values: Array.from(twice, (value) => value + values[0]) }
  }
  return best
}
