import { addScaled, dot, type ComplexArray } from '../complex.ts'

export type LinearMap = (values: ComplexArray) => ComplexArray

/** Below this share of the right-hand side, a float32 residual is only rounding. */
const ROUNDING = 1e-5

/** Solves normal(x) = rhs, yielding x after each step so that the caller can report or stop. */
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

/** Takes at most `count` steps of a solver. `undefined` if it had nothing to do. */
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
