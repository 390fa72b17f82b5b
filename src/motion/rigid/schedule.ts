// How hard the search works at each level. The figures were set on simulated and real heads.
import type { Equations } from '../../model/equations.ts'
import { clamp, product } from '../../numerics/statistics.ts'
import type { Step } from './path-fit.ts'

/**
 * Newton steps before a pose moves, so that the maps have formed. Set on simulated and real heads.
 */
export const STILL_STEPS = 6
/**
 * The most Newton steps at the first level, and at each later one. Set on simulated and real heads.
 */
export const MOST_STEPS = { first: 28, later: 5 }
/**
 * The poses have settled once they move less, in pixels of the level. Set on simulated and real
 * heads.
 */
export const SETTLED_PX = 0.02

/**
 * Conjugate gradient steps in one Newton step. Lines whose poses lean on their neighbours need
 * many; placed shots and a volume's planes need few. Set on simulated and real heads.
 */
const INNER_STEPS = { still: 8, firm: 12, leaning: 30 }
/**
 * The damping falls by this factor with each step (Uecker et al., 2008), down to the noise. Set on
 * simulated and real heads.
 */
const RELAXATION = 0.4
/**
 * The limits of a pixel's variance: noise of 1% and of 17%. No model fits better than the first,
 * and more than the second would only dim the image. Set on simulated and real heads.
 */
const VARIANCES = [1e-4, 0.03] as const

/**
 * The noise's variance in a pixel, where the pixels have a mean square of 1: the `noiseShare` over
 * the share of the grid that is sampled, kept within limits. It sets the strength of the priors.
 */
export function pixelVariance({ weights, shape }: Equations, noise: number): number {
  const sampled = Math.min(1, weights.filter(Boolean).length / product(shape))
  return clamp(noise / sampled, ...VARIANCES)
}

/**
 * The settings of the Newton step that follows `taken` others. The damping is RELAXATION to that
 * power, but no less than the variance. Poses move, and edges are favoured, once the maps have
 * formed.
 */
export function stepAfter(taken: number, variance: number, isFirm: boolean): Step {
  const movesPoses = taken >= STILL_STEPS
  return {
    variance,
    movesPoses,
    mostSteps: INNER_STEPS[!movesPoses ? 'still' : isFirm ? 'firm' : 'leaning'],
    damping: Math.max(RELAXATION ** taken, variance),
    sharpening: movesPoses ? variance : 0,
  }
}
