// One image for each state of breathing, with a penalty across the states (Feng et al., 2016).
import { addScaled, magnitude, type ComplexArray } from '../../numerics/complex.ts'
import { chainDenoiser } from '../../numerics/solvers/chain-denoiser.ts'
import {
  conjugateGradient,
  takeSteps,
  type LinearMap,
} from '../../numerics/solvers/conjugate-gradient.ts'
import { denoiser } from '../../numerics/solvers/denoiser.ts'
import { lipschitzBound } from '../../numerics/solvers/total-variation.ts'
import { clamp, product, quantile, range } from '../../numerics/statistics.ts'
import type { Report } from '../minimise.ts'
import { noiseGauge } from '../noise-level.ts'
import type { StateModel } from './models.ts'

/** Conjugate gradient steps for the image of all profiles. Chosen few, as it is only the start. */
const POOLED_STEPS = 4
/**
 * λ over the noise's deviation, and the least λ over the brightness of this quantile of the pixels.
 * They gave the least error at rest, on simulated scans of an abdomen and a brain.
 */
const WEIGHT = { ofNoise: 0.1, least: 0.001, quantile: 0.95 }
/** μ over λ: the penalty within a state against that across the states. From the same scans. */
const IN_SPACE = 0.3

/**
 * Minimises Σₛ ½‖Aₛ·xₛ − yₛ‖² + λ·Σₛ wₛ·|xₛ₊₁ − xₛ|₁ + μ·Σₛ TV(xₛ) by FISTA (Beck and Teboulle, 2009),
 * from the image of all profiles. wₛ is the larger, the closer two states' `levels` lie.
 */
export function solveStates(
  models: StateModel[],
  shape: readonly number[],
  levels: readonly number[],
  { iterations, lambda }: { iterations: number; lambda?: number },
  report: Report,
): ComplexArray[] {
  const rhs = total(models.map((model) => model.rhs))
  const normal = (x: ComplexArray): ComplexArray => total(models.map((model) => model.normal(x)))
  const pooled = takeSteps(conjugateGradient(normal, rhs), POOLED_STEPS, () => report(0)) ?? rhs
  const length = 2 * product(shape)
  const weight = weightOf(pooled, normal, shape, lambda) / Math.sqrt(models.length)
  const bounds = models.map((model) => {
    report(0)
    return lipschitzBound(model.normal, rhs.length / 2)
  })
  const step = 1 / Math.max(...bounds)
  const links = linkWeights(levels).map((link) => link * weight * step)
  const acrossStates = chainDenoiser(models.length, rhs.length)
  const inSpace = models.map(() => range(rhs.length / length).map(() => denoiser(shape)))
  let images: ComplexArray[] = models.map(() => pooled.slice())
  const ahead = models.map(() => pooled.slice())
  for (let n = 0, momentum = 1; n < iterations; n++) {
    const next = models.map((model, s) => {
      report((n + s / models.length) / iterations)
      const x = model.normal(ahead[s])
      for (let i = 0; i < x.length; i++) x[i] = ahead[s][i] + step * (model.rhs[i] - x[i])
      inSpace[s].forEach((denoise, m) =>
        x.set(
          denoise(x.subarray(m * length, (m + 1) * length), IN_SPACE * weight * step),
          m * length,
        ),
      )
      return x
    })
    acrossStates(next, links)
    const nextMomentum = (1 + Math.sqrt(1 + 4 * momentum ** 2)) / 2
    const carry = (momentum - 1) / nextMomentum
    next.forEach((x, s) => {
      for (let i = 0; i < x.length; i++) ahead[s][i] = x[i] + carry * (x[i] - images[s][i])
    })
    images = next
    momentum = nextMomentum
  }
  return images
}

/** A given λ is a share of the image's brightness. Of two images under folded maps, the first counts. */
function weightOf(
  pooled: ComplexArray,
  normal: LinearMap,
  shape: readonly number[],
  lambda?: number,
): number {
  const first = pooled.subarray(0, 2 * product(shape))
  const bright = quantile(magnitude(first), WEIGHT.quantile)
  if (lambda !== undefined) return lambda * bright
  const onFirst: LinearMap = (x) => {
    const both = new Float32Array(pooled.length)
    both.set(x)
    return normal(both).subarray(0, x.length)
  }
  return Math.max(
    WEIGHT.ofNoise * noiseGauge(onFirst, shape)(first).deviation,
    WEIGHT.least * bright,
  )
}

/** √(the mean step between the levels over this one), from ½ to 4. */
function linkWeights(levels: readonly number[]): number[] {
  const usual = (levels[levels.length - 1] - levels[0]) / (levels.length - 1)
  return levels.slice(1).map((level, s) => clamp((usual / (level - levels[s])) ** 0.5 || 1, 0.5, 4))
}

function total([first, ...others]: ComplexArray[]): ComplexArray {
  const sum = first.slice()
  for (const other of others) addScaled(sum, other, 1)
  return sum
}
