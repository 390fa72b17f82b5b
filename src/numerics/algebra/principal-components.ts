import type { ComplexArray } from '../complex.ts'
import { range } from '../statistics.ts'
import { hermitianEigen } from './eigen.ts'
import { gramMatrix, mixRows } from './products.ts'

/** The `count` orthogonal mixtures of the rows that hold the most power, strongest first. */
export function principalComponents(rows: readonly ComplexArray[], count: number): ComplexArray[] {
  if (rows.length === 1) return [...rows]
  const eigen = hermitianEigen(gramMatrix(rows), rows.length)
  const conjugates = range(Math.min(count, rows.length)).flatMap((rank) =>
    Array.from(eigen.vector(rank), (value, i) => (i % 2 ? -value : value)),
  )
  return mixRows(Float32Array.from(conjugates), rows)
}
