import { addScaled, dot, type ComplexArray } from '../complex.ts'

export type LinearMap = (values: ComplexArray) => ComplexArray

/** The solver stops at this share of the right-hand side. Chosen at about 100 float32 roundings. */
const ROUNDING = 1e-5

/**
 * Solves A·x = rhs by conjugate gradients (Hestenes and Stiefel, 1952), where `normal` applies a
 * Hermitian, positive A. From x = 0 and p = r = rhs, each step is
 *
 *     α = |r|² / (pᴴ·A·p),  x ← x + α·p,  r′ = r − α·A·p,  p ← r′ + (|r′|² / |r|²)·p
 *
 * It yields x after each step, so that the caller can report or stop.
 */
export function* conjugateGradient(
  normal: LinearMap,
  rhs: ComplexArray,
  tolerance = ROUNDING,
): Generator<ComplexArray> {
  const x = new Float32Array(rhs.length)
  const residual = rhs.slice()
  const direction = rhs.slice()
  let square = dot(residual, residual)
  const goal = tolerance ** 2 * square
  while (square > goal) {
    const mapped = normal(direction)
    const curvature = dot(direction, mapped)
    if (!(curvature > 0)) return
    addScaled(x, direction, square / curvature)
    addScaled(residual, mapped, -square / curvature)
    const previous = square
    square = dot(residual, residual)
    for (let i = 0; i < direction.length; i++)
      direction[i] = residual[i] + (square / previous) * direction[i]
    yield x
  }
}

/** Runs a solver for at most `count` steps, and returns its last estimate, if it gave any. */
export function takeSteps(
  solver: Iterable<ComplexArray>,
  count: number,
  report: (share: number) => void,
): ComplexArray | undefined {
  let last: ComplexArray | undefined
  let taken = 0
  for (last of solver) {
    report(++taken / count)
    if (taken >= count) break
  }
  return last
}
