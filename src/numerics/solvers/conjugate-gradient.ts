import { dot, type ComplexArray } from '../complex.ts'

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
    const previous = square
    square = lowerResidual(residual, mapped, previous / curvature)
    stepAndTurn(x, direction, residual, previous / curvature, square / previous)
    yield x
  }
}

/** r ← r − α·N·p. Returns ‖r‖². */
function lowerResidual(residual: ComplexArray, mapped: ComplexArray, alpha: number): number {
  let square = 0
  for (let i = 0; i < residual.length; i++) {
    residual[i] -= alpha * mapped[i]
    square += residual[i] * residual[i]
  }
  return square
}

/** x ← x + α·p, and then p ← r + β·p. */
function stepAndTurn(
  x: ComplexArray,
  direction: ComplexArray,
  residual: ComplexArray,
  alpha: number,
  beta: number,
): void {
  for (let i = 0; i < x.length; i++) {
    x[i] += alpha * direction[i]
    direction[i] = residual[i] + beta * direction[i]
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
