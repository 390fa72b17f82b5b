// Neighbouring samples of all coils are correlated, because the coils' maps are smooth and the object
// has a support. Their covariance holds every linear prediction of some of them from the others.
import { cholesky, solveLower } from '../../numerics/algebra/cholesky.ts'
import { gramMatrix } from '../../numerics/algebra/products.ts'
import { range } from '../../numerics/statistics.ts'

/**
 * This share of the mean variance is added to the diagonal. Chosen above float32 rounding, so that
 * neither that nor a silent or repeated coil counts.
 */
const RIDGE = 1e-5

/** The power ‖v‖² = Σ vᵢ² of real values, or of complex ones stored as pairs. */
export function squaredNorm(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i] * values[i]
  return total
}

/**
 * The Cholesky factor L of the vectors' covariance: L·Lᴴ = Σ v·vᴴ/‖v‖², plus a small ridge.
 * Dividing by ‖v‖² lets every vector count alike, however strong it is.
 */
export function covarianceFactor(vectors: readonly Float32Array[]): Float64Array | undefined {
  const size = vectors[0].length / 2
  const rows = range(size).map(() => new Float32Array(2 * vectors.length))
  vectors.forEach((vector, n) => {
    const weight = 1 / Math.sqrt(squaredNorm(vector))
    for (let i = 0; i < size; i++) {
      rows[i][2 * n] = weight * vector[2 * i]
      rows[i][2 * n + 1] = weight * vector[2 * i + 1]
    }
  })
  const covariance = gramMatrix(rows)
  for (let i = 0; i < size; i++) covariance[2 * i * (size + 1)] += (RIDGE * vectors.length) / size
  return cholesky(covariance, size) ? covariance : undefined
}

/** Column `index` of L⁻¹, found by solving L·x = e for the unit vector e of that index. */
export function inverseColumn(lower: Float64Array, size: number, index: number): Float64Array {
  return solveLower(lower, size, new Float64Array(2 * size).fill(1, 2 * index, 2 * index + 1))
}
