/** Returns the value at `x`, and writes the gradient there to `gradient`. */
type Objective = (x: Float64Array, gradient: Float64Array) => number

interface Descent {
  iterations: number
  /** The length of the first step, as a multiple of the gradient. */
  firstStep: number
  /** It ends once three steps in a row gain less than this together. */
  tolerance: number
}

/** How many past steps shape the next. Nocedal and Wright (2006) advise 3 to 20. */
const MEMORY = 8
/** A step must gain this share of what the slope promises: c₁ of Nocedal and Wright (2006). */
const SUFFICIENT_FALL = 1e-4
/** A failed step is cut to a third at most this often. Chosen: by then it is 1/729 as long. */
const MOST_BACKTRACKS = 6

/**
 * Minimises a smooth function f by limited-memory BFGS (Nocedal, 1980). The step is p = −H·∇f,
 * where H estimates the inverse Hessian from the last few steps. Its length t is cut until Armijo's
 * condition holds: f(x + t·p) ≤ f(x) + c₁·t·∇f·p.
 */
export function minimiseLbfgs(
  objective: Objective,
  start: Float64Array,
  { iterations, firstStep, tolerance }: Descent,
): { x: Float64Array; value: number } {
  let x: Float64Array = start
  let gradient = new Float64Array(x.length)
  const values = [objective(x, gradient)]
  const pairs: Pair[] = []
  for (let n = 0; n < iterations; n++) {
    const step = newtonStep(gradient, pairs, firstStep)
    const slope = dot(step, gradient)
    if (!(slope < 0)) break
    const nextGradient = new Float64Array(x.length)
    let [next, value, length] = [x, Infinity, 1]
    for (let tries = 0; tries <= MOST_BACKTRACKS; tries++, length /= 3) {
      next = plus(x, step, length)
      value = objective(next, nextGradient)
      if (value <= values[n] + SUFFICIENT_FALL * length * slope) break
    }
    if (!(value < values[n])) break
    const moved = plus(next, x, -1)
    const turned = plus(nextGradient, gradient, -1)
    const curvature = dot(moved, turned)
    if (curvature > 0) pairs.push({ moved, turned, curvature })
    if (pairs.length > MEMORY) pairs.shift()
    ;[x, gradient] = [next, nextGradient]
    values.push(value)
    if (n >= 2 && values[n - 2] - value < tolerance) break
  }
  return { x, value: values[values.length - 1] }
}

interface Pair {
  moved: Float64Array
  turned: Float64Array
  curvature: number
}

/** The two-loop recursion. */
function newtonStep(gradient: Float64Array, pairs: Pair[], firstStep: number): Float64Array {
  const step = plus(gradient, gradient, -2)
  const add = (vector: Float64Array, factor: number): void => {
    for (let i = 0; i < step.length; i++) step[i] += factor * vector[i]
  }
  const shares = pairs.toReversed().map(({ moved, turned, curvature }) => {
    const share = dot(moved, step) / curvature
    add(turned, -share)
    return share
  })
  const last = pairs.at(-1)
  add(step, (last ? last.curvature / dot(last.turned, last.turned) : firstStep) - 1)
  pairs.forEach(({ moved, turned, curvature }, n) =>
    add(moved, shares[pairs.length - 1 - n] - dot(turned, step) / curvature),
  )
  return step
}

function plus(a: Float64Array, b: Float64Array, factor: number): Float64Array {
  const result = new Float64Array(a.length)
  for (let i = 0; i < a.length; i++) result[i] = a[i] + factor * b[i]
  return result
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  return total
}
