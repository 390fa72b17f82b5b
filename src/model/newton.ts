import { addScaled, type ComplexArray } from '../numerics/complex.ts'
import { conjugateGradient, takeSteps } from '../numerics/solvers/conjugate-gradient.ts'
import type { Linearised } from './joint-fit.ts'

/**
 * Further unknowns that the fits share, such as poses. They are few, so they are solved exactly inside
 * each step of the others (Golub and Pereyra, 1973). Samples come as one array for each fit.
 */
export interface SharedUnknowns {
  /** Takes from the samples what the unknowns can explain. `isResidual` counts their own prior too. */
  explain(samples: ComplexArray[], isResidual: boolean): void
}

/**
 * A Gauss–Newton step need not be exact: this share of its first residual will do. Chosen, as the
 * next step linearises afresh.
 */
const TOLERANCE = 0.03

/** Takes one step in each fit, by conjugate gradients. Returns the residuals that it leaves to the shared unknowns. */
export function newtonStep(
  fits: readonly Linearised[],
  mostSteps: number,
  report: (share: number) => void,
  shared?: SharedUnknowns,
  tolerance = TOLERANCE,
): ComplexArray[] {
  let length = 0
  const ends = fits.map(({ rest }) => (length += rest.length))
  const ownOf = (all: ComplexArray, n: number): ComplexArray =>
    all.subarray(ends[n] - fits[n].rest.length, ends[n])
  const forward = (step: ComplexArray): ComplexArray[] =>
    fits.map(({ derivative }, n) => derivative.forward(ownOf(step, n)))
  const back = (samples: ComplexArray[], penalised: (n: number) => ComplexArray): ComplexArray => {
    const result = new Float32Array(length)
    fits.forEach(({ derivative, penalty }, n) => {
      ownOf(result, n).set(penalty(penalised(n)))
      addScaled(ownOf(result, n), derivative.adjoint(samples[n]), 1)
    })
    return result
  }
  const residuals = fits.map(({ residual }) => residual.slice())
  shared?.explain(residuals, true)
  const normal = (step: ComplexArray): ComplexArray => {
    const samples = forward(step)
    shared?.explain(samples, false)
    return back(samples, (n) => ownOf(step, n))
  }
  const gradient = back(residuals, (n) => fits[n].rest)
  const step =
    takeSteps(conjugateGradient(normal, gradient, tolerance), mostSteps, report) ??
    new Float32Array(length)
  const left = fits.map(({ residual }) => residual.slice())
  forward(step).forEach((samples, n) => addScaled(left[n], samples, -1))
  fits.forEach((fit, n) => fit.take(ownOf(step, n)))
  return left
}
