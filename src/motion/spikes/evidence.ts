// How well a spike in some of a neighbourhood's values explains it (additive outliers: Fox, 1972).
import { cholesky, solveFactored, solveLower } from '../../numerics/algebra/cholesky.ts'
import { mean, range, sum } from '../../numerics/statistics.ts'
import { inverseColumn, squaredNorm } from './covariance.ts'
import type { Neighbourhood } from './neighbourhood.ts'

export interface Explanation {
  /** Complex, for each of the values that were freed. */
  spike: Float64Array
  /** The negative log-likelihood. */
  cost: number
  /** The misfit of each freed value over that of each other value. Chance gives about 1. */
  ratio: number
}

/** The spike's variances that are tried, over that of the prediction's error. */
const STRENGTHS = range(10).map((n) => 10 ** (n + 1))

/**
 * Returns what tests whether some values of a neighbourhood y, the freed ones, hold a spike (an
 * additive outlier: Fox, 1972). With z = L⁻¹·y and A the columns of L⁻¹ for the freed values, z =
 * A·e + noise. A spike e is white, with γ times the noise's variance, so e = (AᴴA + I/γ)⁻¹·Aᴴz, and
 * the cost is n·log(‖z‖² − zᴴA·e) + log det(I + γ·AᴴA). The last term keeps sound samples from
 * being freed.
 */
export function explainer({ values, lower }: Neighbourhood): (freed: number[]) => Explanation {
  const size = values.length / 2
  const white = solveLower(lower, size, Float64Array.from(values))
  const total = squaredNorm(white)
  const columns: (Float64Array | undefined)[] = []
  const columnOf = (i: number): Float64Array => (columns[i] ??= inverseColumn(lower, size, i))
  const products = new Map<number, number[]>()
  const productOf = (i: number, j: number): number[] => {
    const product = products.get(i * size + j) ?? inner(columnOf(i), columnOf(j))
    products.set(i * size + j, product)
    return product
  }
  return (freed) => {
    const count = freed.length
    const diagonal = range(count).map((i) => 2 * i * (count + 1))
    const normal = new Float64Array(2 * count * count)
    for (let i = 0; i < count; i++)
      for (let j = 0; j <= i; j++) normal.set(productOf(freed[i], freed[j]), 2 * (i * count + j))
    const right = Float64Array.from(freed.flatMap((i) => inner(columnOf(i), white)))
    const precision = mean(diagonal.map((at) => normal[at]))
    let best: Explanation = { spike: new Float64Array(2 * count), cost: Infinity, ratio: 0 }
    for (const strength of STRENGTHS) {
      const gamma = strength / precision
      const factor = normal.slice()
      for (const at of diagonal) factor[at] += 1 / gamma
      if (!cholesky(factor, count)) break
      const spike = solveFactored(factor, count, right.slice())
      const [explained] = inner(right, spike)
      const rest = Math.max(total - explained, 1e-12 * total)
      const cost =
        size * Math.log(rest) + sum(diagonal.map((at) => Math.log(gamma * factor[at] ** 2)))
      if (!(cost < best.cost)) break
      best = { spike, cost, ratio: explained / count / (rest / (size - count)) }
    }
    return best
  }
}

/** Σ conj(a)·b */
function inner(a: Float64Array, b: Float64Array): number[] {
  let re = 0,
    im = 0
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] + a[i + 1] * b[i + 1]
    im += a[i] * b[i + 1] - a[i + 1] * b[i]
  }
  return [re, im]
}
