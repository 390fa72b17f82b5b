// How hard the search works at each level. The figures were set on simulated and real heads.
import type { Equations } from '../../model/equations.ts'
import { clamp, product } from '../../numerics/statistics.ts'
import type { Step } from './path-fit.ts'

/** Newton steps before a pose moves, so that the maps have formed. */
export const STILL_STEPS = 6
/** Newton steps at most: at the first level, and at the others. */
export const MOST_STEPS = { first: 28, later: 5 }
/** The poses have settled once they move less than this, in pixels of the level. */
export const SETTLED_PX = 0.02

/** Of conjugate gradients. Lines that lean on their neighbours need many. Placed shots and a volume's planes need few. */
const INNER_STEPS = { still: 8, firm: 12, leaning: 30 }
/** The damping falls by this factor with each step (Uecker et al., 2008), down to the noise. */
const RELAXATION = 0.4
/** No model fits better than 1%, and more than 17% would only dim the image. */
const VARIANCES = [1e-4, 0.03] as const

/** That of a pixel, where the pixels have a mean square of 1. `noise` is `noiseShare`. */
export function pixelVariance({ weights, shape }: Equations, noise: number): number {
  const sampled = Math.min(1, weights.filter(Boolean).length / product(shape))
  return clamp(noise / sampled, ...VARIANCES)
}

/** The step that follows `taken` others. */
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
