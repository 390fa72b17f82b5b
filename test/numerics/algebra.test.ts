import { describe, expect, it } from 'vitest'
import { cholesky, solveFactored, solveSymmetric } from '../../src/numerics/algebra/cholesky.ts'
import { hermitianEigen } from '../../src/numerics/algebra/eigen.ts'
import { principalComponents } from '../../src/numerics/algebra/principal-components.ts'
import { gramMatrix, mixRows } from '../../src/numerics/algebra/products.ts'
import { dot } from '../../src/numerics/complex.ts'
import { besselI0, besselJ1 } from '../../src/numerics/special.ts'
import { range, sum } from '../../src/numerics/statistics.ts'
import { randomComplex, relativeError } from './direct-sums.ts'

/** A complex matrix, row by row, times a complex vector. */
function times(matrix: ArrayLike<number>, x: ArrayLike<number>): Float64Array {
  const result = new Float64Array((2 * matrix.length) / x.length)
  for (let at = 0; at < matrix.length; at += 2) {
    const [row, j] = [2 * Math.floor(at / x.length), at % x.length]
    result[row] += matrix[at] * x[j] - matrix[at + 1] * x[j + 1]
    result[row + 1] += matrix[at] * x[j + 1] + matrix[at + 1] * x[j]
  }
  return result
}

describe.each([
  [1, 3],
  [2, 513],
  [7, 1200],
  [40, 77],
  [30, 4],
])('%d rows of %d values', (n, count) => {
  const rows = range(n).map((row) => randomComplex(count, row))
  const flat = rows.flatMap((row) => Array.from(row))
  const gram = gramMatrix(rows)

  it('have the Gram matrix of the plain sum', () => {
    const truth = rows.flatMap((row) => {
      const conjugate = (values: Float32Array | Float64Array) =>
        Array.from(values, (value, i) => (i % 2 ? -value : value))
      return conjugate(times(flat, conjugate(row)))
    })
    expect(relativeError(gram, truth)).toBeLessThan(1e-6)
  })

  it('mix as the plain sum does', () => {
    const matrix = randomComplex(3 * n, 9)
    const lastOf = (values: Float32Array) => Array.from(values.subarray(-2))
    const mixed = mixRows(matrix, rows).flatMap(lastOf)
    expect(relativeError(mixed, times(matrix, rows.flatMap(lastOf)))).toBeLessThan(1e-6)
  })

  it('give unit eigenvectors with falling eigenvalues', () => {
    const eigen = hermitianEigen(gram.slice(), n)
    expect(eigen.values).toEqual(eigen.values.toSorted((a, b) => b - a))
    expect(sum(eigen.values) / sum(range(n).map((i) => gram[2 * i * (n + 1)]))).toBeCloseTo(1, 10)
    for (const rank of range(n)) {
      const vector = eigen.vector(rank)
      const residual = times(gram, vector).map((value, i) => value - eigen.values[rank] * vector[i])
      expect(Math.hypot(...vector)).toBeCloseTo(1, 10)
      expect(Math.hypot(...residual) / eigen.values[0]).toBeLessThan(1e-12)
    }
  })

  it('put the largest eigenvalue into the first principal component', () => {
    const [first] = principalComponents(rows, 1)
    expect(dot(first, first) / hermitianEigen(gram.slice(), n).values[0]).toBeCloseTo(1, 5)
  })

  it('are solved by Cholesky', () => {
    const x = randomComplex(n, 5)
    const loaded = gram.map((value, i) => (i % (2 * n + 2) === 0 ? value + 1 : value))
    const lower = loaded.slice()
    expect(cholesky(lower, n)).toBe(true)
    expect(relativeError(solveFactored(lower, n, times(loaded, x)), x)).toBeLessThan(1e-10)
  })
})

it('solves a real system, and refuses one that is not positive definite', () => {
  expect(relativeError(solveSymmetric([4, 1, 1, 3], [6, 7])!, [1, 2])).toBeLessThan(1e-14)
  expect(solveSymmetric([1, 2, 2, 1], [1, 1])).toBeUndefined()
})

it("matches Bessel's integrals", () => {
  const angles = range(400).map((i) => (Math.PI * (i + 0.5)) / 400)
  const average = (f: (angle: number) => number) => sum(angles.map(f)) / angles.length
  for (const x of [0, 0.3, 5, 13.9, 14.1, 40, 200]) {
    expect(besselJ1(x)).toBeCloseTo(
      average((t) => Math.cos(t - x * Math.sin(t))),
      9,
    )
    expect(besselI0(x) / average((t) => Math.exp(x * Math.cos(t)))).toBeCloseTo(1, 12)
  }
})
