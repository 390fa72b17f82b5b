// The penalties and their automatic weights. They see a scan only through AᴴA and Aᴴy.
import type { Equations } from '../model/equations.ts'
import { addScaled, dot, scale, type ComplexArray } from '../numerics/complex.ts'
import {
  conjugateGradient,
  takeSteps,
  type LinearMap,
} from '../numerics/solvers/conjugate-gradient.ts'
import { lipschitzBound, totalVariation } from '../numerics/solvers/total-variation.ts'
import { extent, mean, product, rootMeanSquare, sum } from '../numerics/statistics.ts'
import { noiseGauge, noiseLevel, type Noise } from './noise-level.ts'

export interface SolverPlan {
  method: 'cg' | 'tv' | 'sense'
  iterations?: number
  /** Follows the noise, unless set. */
  lambda?: number
}

export type Report = (share: number) => void

/**
 * Steps of each method. Chosen: plain least squares settles soon, while total variation converges
 * slowly.
 */
const DEFAULT_ITERATIONS = { cg: 15, tv: 60, sense: 30 }
/**
 * Unless the steps are given, SENSE stops at this share of its first residual. Chosen so that it
 * stops once the image no longer changes.
 */
const SENSE_TOLERANCE = 3e-4
/**
 * The weight for scattered samples, over the share of the gridded images' power that is noise.
 * Chosen near 1, which is Wiener's weight.
 */
const RIDGE_PER_NOISE = 1.5

/** Returns what finds x from Aᴴy. `normal` is near 1 where k-space is fully sampled, and may return a view. */
export function minimiser(
  normal: LinearMap,
  shape: readonly number[],
  plan: SolverPlan,
): (rhs: ComplexArray, report: Report) => ComplexArray {
  const { method, iterations = DEFAULT_ITERATIONS[method], lambda } = plan
  const gauge = lambda === undefined ? noiseGauge(normal, shape) : undefined
  if (method !== 'tv') {
    const tolerance = method === 'sense' && !plan.iterations ? SENSE_TOLERANCE : undefined
    return (rhs, report) =>
      leastSquares(
        normal,
        rhs,
        gauge ? ridgeWeight(gauge(rhs)) : (lambda ?? 0),
        iterations,
        report,
        tolerance,
      )
  }
  const copied: LinearMap = (x) => normal(x).slice()
  const lipschitz = lipschitzBound(copied, product(shape))
  return (rhs, report) => {
    let weight = (lambda ?? 0) * Math.max(...extent(rhs).map(Math.abs))
    // Streaks count as noise at first, so the weight starts high and settles as they go.
    const weigh = (noisy: ComplexArray, step: number): number => {
      if (gauge && step <= 0.6 * iterations && step % 4 === 0)
        weight = variationWeight(gauge(noisy))
      return weight
    }
    return (
      takeSteps(totalVariation(copied, rhs, shape, lipschitz, weigh), iterations, report) ?? rhs
    )
  }
}

/** The noisier the image, the less detail there is to lose. Coarse grains need more smoothing. */
function variationWeight({ deviation, share, bandShare }: Noise): number {
  return ((0.6 + 0.45 * Math.sqrt(share)) * deviation) / bandShare ** 0.25
}

/** What least squares amplifies lies at the rim of k-space, where the signal is weakest. */
function ridgeWeight({ share }: Noise): number {
  return 5 * share
}

/** The penalty λ·|x|² also dims the image, so the result is scaled back to fit the data. */
function leastSquares(
  normal: LinearMap,
  rhs: ComplexArray,
  lambda: number,
  iterations: number,
  report: Report,
  tolerance?: number,
): ComplexArray {
  const mapped = new Float32Array(rhs.length)
  const regularised: LinearMap = (x) => {
    mapped.set(normal(x))
    if (lambda !== 0) addScaled(mapped, x, lambda)
    return mapped
  }
  const x = takeSteps(conjugateGradient(regularised, rhs, tolerance), iterations, report)
  if (!x) return rhs
  // Every iterate has xᴴ·(normal + λ)·x = xᴴ·rhs.
  const fit = dot(x, rhs)
  return scale(x, fit / Math.max(fit - lambda * dot(x, x), 1e-6 * fit))
}

/**
 * Wiener's weight, the power of the noise over that of the object. `direct` makes one coil's image,
 * `sampled` is AᴴA of one coil, and `combined` is Aᴴy of all.
 */
export function senseRidge(
  { coils, positions, shape }: Equations,
  combined: ComplexArray,
  direct: LinearMap,
  sampled: LinearMap,
): number {
  if (positions.kind === 'scattered') {
    const gauge = noiseGauge(sampled, shape)
    const powers = coils.map((samples) => {
      const image = direct(samples)
      return [gauge(image).deviation ** 2, rootMeanSquare(image) ** 2]
    })
    return (
      (RIDGE_PER_NOISE * sum(powers.map(([noise]) => noise))) / sum(powers.map(([, all]) => all)) ||
      0
    )
  }
  // Skipped lines leave the direct images about a third of the noise that unfolding meets.
  const noise = 6 * mean(coils.map((samples) => noiseLevel(direct(samples), shape[0]) ** 2))
  let fourth = 0
  for (let i = 0; i < combined.length; i += 2) {
    const power = combined[i] * combined[i] + combined[i + 1] * combined[i + 1]
    fourth += power * power
  }
  // The object's power is weighted by itself, so that the air around it does not count.
  return fourth > 0 ? Math.min(0.05, (noise * dot(combined, combined)) / fourth) : 0
}
