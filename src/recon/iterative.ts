// The iterative methods, for any trajectory. They see a scan only through AᴴWA and AᴴWy.
import {
  addConjugateProduct,
  addScaled,
  dot,
  multiply,
  scale,
  type ComplexArray,
} from '../numerics/complex.ts'
import {
  conjugateGradient,
  takeSteps,
  type Operator,
} from '../numerics/solvers/conjugate-gradient.ts'
import { lipschitzBound, totalVariation } from '../numerics/solvers/total-variation.ts'
import { underMaps } from '../numerics/solvers/under-maps.ts'
import { extent, mean, product } from '../numerics/statistics.ts'
import { noiseGauge, noiseLevel, type Noise } from './noise-level.ts'
import type { ReconOptions } from './options.ts'

export interface Encoding {
  shape: number[]
  /** Close to the identity where k-space is fully sampled. It returns a new array. */
  normal: Operator
  /** The same without the copy: its result lasts only until the next call. */
  briefNormal?: Operator
}

export type SolverOptions = Pick<ReconOptions, 'iterations' | 'lambda'>
type Report = (share: number) => void

export const DEFAULT_ITERATIONS = { cg: 15, tv: 60, sense: 30 }

/** Unless the steps are given, SENSE stops at this share of its first residual. */
const SENSE_TOLERANCE = 3e-4

/** Returns the solver for one coil's image from its direct reconstruction. */
export function coilSolver(
  method: 'cg' | 'tv',
  encoding: Encoding,
  options: SolverOptions,
): (direct: ComplexArray, report: Report) => ComplexArray {
  const { iterations = DEFAULT_ITERATIONS[method], lambda } = options
  const { normal, shape } = encoding
  const gauge = noiseGauge(normal, shape)
  if (method === 'cg')
    return (direct, report) =>
      leastSquares(normal, direct, lambda ?? ridgeWeight(gauge(direct)), iterations, report)
  const lipschitz = lipschitzBound(normal, product(shape))
  return (direct, report) => {
    let weight = (lambda ?? 0) * Math.max(...extent(direct).map(Math.abs))
    // Streaks count as noise at first, so the weight starts high and settles as they go.
    const weigh = (noisy: ComplexArray, step: number): number => {
      if (lambda === undefined && step <= 0.6 * iterations && step % 4 === 0)
        weight = variationWeight(gauge(noisy))
      return weight
    }
    const solver = totalVariation(normal, direct, shape, lipschitz, weigh)
    return takeSteps(solver, iterations, report) ?? direct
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
  normal: Operator,
  rhs: ComplexArray,
  lambda: number,
  iterations: number,
  report: Report,
  tolerance?: number,
): ComplexArray {
  const regularised: Operator = (x) => {
    const mapped = normal(x)
    addScaled(mapped, x, lambda)
    return mapped
  }
  const x = takeSteps(conjugateGradient(regularised, rhs, tolerance), iterations, report)
  if (!x) return rhs
  // Every iterate has xᴴ·(normal + λ)·x = xᴴ·rhs.
  const fit = dot(x, rhs)
  return scale(x, fit / Math.max(fit - lambda * dot(x, x), 1e-6 * fit))
}

/**
 * Solves for one image under all coils (Pruessmann et al., 2001), and returns it as each coil sees it.
 * A second set of maps gives the parts that fold into the field of view an image of their own.
 */
export function solveSense(
  encoding: Encoding,
  sets: readonly (readonly ComplexArray[])[],
  directs: readonly ComplexArray[],
  options: SolverOptions,
  report: Report,
): ComplexArray[] {
  const { length } = directs[0]
  const imageOf = (all: ComplexArray, n: number): ComplexArray =>
    all.subarray(n * length, (n + 1) * length)
  const rhs = new Float32Array(sets.length * length)
  sets.forEach((maps, n) =>
    maps.forEach((map, coil) => addConjugateProduct(imageOf(rhs, n), directs[coil], map)),
  )
  const lambda = options.lambda ?? noiseToSignal(directs, rhs, encoding.shape[0])
  const x = leastSquares(
    underMaps(encoding.briefNormal ?? encoding.normal, ...sets),
    rhs,
    lambda,
    options.iterations ?? DEFAULT_ITERATIONS.sense,
    report,
    options.iterations === undefined ? SENSE_TOLERANCE : undefined,
  )
  return directs.map((_, coil) => {
    const [seen, ...others] = sets.map((maps, n) =>
      multiply(imageOf(x, n), maps[coil], new Float32Array(length)),
    )
    for (const other of others) addScaled(seen, other, 1)
    return seen
  })
}

/** Wiener's weight: the power of the noise over that of the object, weighted by its own power. */
function noiseToSignal(
  directs: readonly ComplexArray[],
  combined: ComplexArray,
  width: number,
): number {
  // Skipped lines leave the direct images about a third of the noise that unfolding meets.
  const noise = 6 * mean(directs.map((image) => noiseLevel(image, width) ** 2))
  let fourth = 0
  for (let i = 0; i < combined.length; i += 2)
    fourth += (combined[i] ** 2 + combined[i + 1] ** 2) ** 2
  return fourth > 0 ? Math.min(0.05, (noise * dot(combined, combined)) / fourth) : 0
}
