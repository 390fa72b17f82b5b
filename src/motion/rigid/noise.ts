// The noise of a scan, judged from the rim of k-space, where no motion or model can lend it any.
import { pointsOfRows, weightedPower, type Equations } from '../../model/equations.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import { median, quantile, range, sum } from '../../numerics/statistics.ts'

/** The outermost share of the samples that gives the noise. Chosen small, to hold little signal. */
const RIM_SHARE = 0.05
/** The rim is picked from about this many samples. Chosen to leave 2,000, enough for a median. */
const MOST_SAMPLES = 40_000

/** The indices of the samples that lie furthest from k = 0, among an even choice of the rows. */
export function rimOf(equations: Equations): Uint32Array {
  const { starts, weights } = equations
  const stride = Math.ceil(weights.length / MOST_SAMPLES)
  const samples = range(starts.length - 1)
    .filter((row) => row % stride === 0)
    .flatMap((row) => {
      const { dimensions, coordinates } = pointsOfRows(equations, Uint32Array.of(row))
      return range(starts[row + 1] - starts[row]).map((n) => ({
        index: starts[row] + n,
        radius: Math.hypot(...coordinates.subarray(n * dimensions, (n + 1) * dimensions)),
      }))
    })
    .filter(({ index }) => weights[index] > 0)
  const least = quantile(
    samples.map(({ radius }) => radius),
    1 - RIM_SHARE,
  )
  return Uint32Array.from(
    samples.filter(({ radius }) => radius >= least),
    ({ index }) => index,
  )
}

/**
 * The noise's variance E|n|² in one sample, from samples at the rim. |n|² has an exponential
 * distribution, so the variance is its median over ln 2. A low quantile over the coils is taken, as
 * the brighter ones still hold signal.
 */
export function rimVariance(coils: readonly ComplexArray[]): number {
  const powers = coils.map((coil) =>
    median(range(coil.length / 2).map((i) => coil[2 * i] ** 2 + coil[2 * i + 1] ** 2)),
  )
  return quantile(powers, 0.3) / Math.LN2
}

/** One coil's noise as a share of the power of all coils' weighted samples: σ²·Σ w / Σ w·|y|². */
export function noiseShare(equations: Equations, variance: number): number {
  return (variance * sum(equations.weights)) / weightedPower(equations) || 0
}
