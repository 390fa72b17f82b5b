// Eigenvectors of a Hermitian matrix: Householder reflections to a real tridiagonal matrix, then
// implicit QL steps.
import { Workspace } from '../kernels/workspace.ts'
import { range } from '../statistics.ts'

interface Eigensystem {
  /** Falling. */
  values: number[]
  /** The complex unit eigenvector of `values[rank]`. */
  vector(rank: number): Float64Array
}

/**
 * The eigenvalues λ and unit eigenvectors v of a Hermitian n × n matrix: A·v = λ·v. The method is
 * that of Golub and Van Loan (2013), section 8.3. `matrix` is complex, row by row. Its lower
 * triangle is read.
 */
export function hermitianEigen(matrix: Float64Array, n: number): Eigensystem {
  const space = new Workspace()
  const [stored, reflectors, spare, axis] = [n * n, n * n, n, n].map((count) =>
    space.allocate(16 * count),
  )
  // The conjugate of a row is a column, which is what the kernels take.
  const a = space.doubles(stored, 2 * n * n)
  for (let i = 0; i < a.length; i++) a[i] = i & 1 ? -matrix[i] : matrix[i]
  for (let i = 0; i < n; i++) a[2 * (i * n + i) + 1] = 0
  const beside = new Float64Array(n)
  // The unit phases that make the subdiagonal real.
  const phases = new Float64Array(2 * n)
  phases[0] = 1
  for (let k = 0; k < n - 1; k++) {
    const v = reflectors + 16 * n * k
    const { size, re, im } = findReflector(a, k, space.doubles(v, 2 * n))
    space.kernels.reflectMatrix(stored, v, spare, k + 1, n)
    beside[k] = size
    phases[2 * k + 2] = phases[2 * k] * re - phases[2 * k + 1] * im
    phases[2 * k + 3] = phases[2 * k] * im + phases[2 * k + 1] * re
  }
  const diagonal = Float64Array.from(range(n), (i) => a[2 * (i * n + i)])
  const { turns, counts } = diagonalise(diagonal, beside)
  const storedTurns = space.store(new Float64Array(turns))
  const order = range(n).sort((a, b) => diagonal[b] - diagonal[a])
  const vector = (rank: number): Float64Array => {
    // Few vectors are wanted, so each is made alone, from the axis that the turns have brought it to.
    const real = space.doubles(axis, n).fill(0)
    real[order[rank]] = 1
    space.kernels.undoTurns(axis, storedTurns, counts[order[rank]])
    const x = space.doubles(spare, 2 * n)
    for (let i = 0; i < x.length; i++) x[i] = phases[i] * real[i >> 1]
    for (let k = n - 2; k >= 0; k--)
      space.kernels.reflectVector(spare, reflectors + 16 * n * k, k + 1, n)
    return x.slice()
  }
  return { values: order.map((i) => diagonal[i]), vector }
}

/** Writes the v that zeroes column k below the subdiagonal, which becomes size·(re + i·im). */
function findReflector(
  a: Float64Array,
  k: number,
  v: Float64Array,
): { size: number; re: number; im: number } {
  const n = v.length / 2
  const first = 2 * (k + 1)
  let square = 0
  for (let i = first; i < 2 * n; i += 2) {
    v[i] = a[i * n + 2 * k]
    v[i + 1] = -a[i * n + 2 * k + 1]
    square += v[i] * v[i] + v[i + 1] * v[i + 1]
  }
  if (square < 1e-290) {
    v.fill(0)
    return { size: 0, re: 1, im: 0 }
  }
  const size = Math.sqrt(square),
    lead = Math.hypot(v[first], v[first + 1])
  const re = lead > 0 ? v[first] / lead : 1,
    im = lead > 0 ? v[first + 1] / lead : 0
  v[first] += size * re
  v[first + 1] += size * im
  // With |v|² = 2 the reflection is 1 − v·vᴴ.
  const norm = Math.sqrt(square + size * lead)
  for (let i = first; i < 2 * n; i++) v[i] /= norm
  return { size, re: -re, im: -im }
}

/**
 * Leaves the eigenvalues in `d`. Returns the turns that did it, as (i, cos, sin) on axes i and i + 1,
 * and their count by the time each axis settled. No later turn touches that axis.
 */
function diagonalise(d: Float64Array, e: Float64Array): { turns: number[]; counts: number[] } {
  const n = d.length
  const turns: number[] = []
  const counts: number[] = []
  const negligible =
    Number.EPSILON * d.reduce((largest, value, i) => Math.max(largest, Math.abs(value) + e[i]), 0)
  for (let low = 0; low < n; low++) {
    for (let sweep = 0; sweep < 60; sweep++) {
      let high = low
      while (high < n - 1 && Math.abs(e[high]) > negligible) high++
      if (high === low) break
      const half = (d[low + 1] - d[low]) / (2 * e[low])
      const shift = d[low] - e[low] / (half + (half < 0 ? -1 : 1) * Math.hypot(half, 1))
      let g = d[high] - shift,
        sin = 1,
        cos = 1,
        carried = 0
      for (let i = high - 1; i >= low; i--) {
        const bulge = sin * e[i],
          kept = cos * e[i]
        const length = (e[i + 1] = Math.sqrt(bulge * bulge + g * g))
        sin = length > 0 ? bulge / length : 0
        cos = length > 0 ? g / length : 1
        const next = d[i + 1] - carried
        const mixed = (d[i] - next) * sin + 2 * cos * kept
        carried = sin * mixed
        d[i + 1] = next + carried
        g = cos * mixed - kept
        turns.push(i, cos, sin)
      }
      d[low] -= carried
      e[low] = g
      e[high] = 0
    }
    counts.push(turns.length / 3)
  }
  return { turns, counts }
}
