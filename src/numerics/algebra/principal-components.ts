import type { ComplexArray } from '../complex.ts'
import { range } from '../statistics.ts'
import { hermitianEigen } from './eigen.ts'
import { gramMatrix, mixRows } from './products.ts'

/**
 * Principal component analysis: the `count` orthogonal mixtures of the rows that hold the most
 * power, strongest first. With a row for each coil, this is coil compression (Huang et al., 2008).
 */
export function principalComponents(rows: readonly ComplexArray[], count: number): ComplexArray[] {
  if (rows.length === 1) return [...rows]
  return mixRows(principalAxes(rows, count), rows)
}

/**
 * The complex matrix [component, row] that makes the principal components. Its row r is vᵣᴴ, where
 * vᵣ is the eigenvector of the rows' Gram matrix with the rth largest eigenvalue.
 */
export function principalAxes(rows: readonly ComplexArray[], count: number): Float32Array {
  const eigen = hermitianEigen(gramMatrix(rows), rows.length)
  const conjugates = range(Math.min(count, rows.length)).flatMap((rank) =>
    Array.from(eigen.vector(rank), (value, i) => (i % 2 ? -value : value)),
  )
  return Float32Array.from(conjugates)
}
