// Eigenvectors of a Hermitian matrix: Householder reflections to a real tridiagonal matrix, then
// implicit QL steps.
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
 * triangle is read and overwritten.
 */
export function hermitianEigen(matrix: Float64Array, n: number): Eigensystem {
  const reflectors: Float64Array[] = []
  const beside = new Float64Array(n)
  // The unit phases that make the subdiagonal real.
  const phases = new Float64Array(2 * n)
  phases[0] = 1
  for (let k = 0; k < n - 1; k++) {
    const { reflector, size, re, im } = reflectColumn(matrix, n, k)
    reflectors.push(reflector)
    beside[k] = size
    phases[2 * k + 2] = phases[2 * k] * re - phases[2 * k + 1] * im
    phases[2 * k + 3] = phases[2 * k] * im + phases[2 * k + 1] * re
  }
  const diagonal = Float64Array.from(range(n), (i) => matrix[2 * (i * n + i)])
  const turns = diagonalise(diagonal, beside)
  const order = range(n).sort((a, b) => diagonal[b] - diagonal[a])
  const vector = (rank: number): Float64Array => {
    const real = turnedBack(order[rank], turns)
    const x = phases.slice()
    for (let i = 0; i < x.length; i++) x[i] *= real[i >> 1]
    for (let k = n - 2; k >= 0; k--) reflect(x, reflectors[k], k + 1)
    return x
  }
  return { values: order.map((i) => diagonal[i]), vector }
}

/** Zeroes column k below the subdiagonal, which becomes size·(re + i·im). */
function reflectColumn(
  a: Float64Array,
  n: number,
  k: number,
): { reflector: Float64Array; size: number; re: number; im: number } {
  const v = new Float64Array(2 * n)
  const first = 2 * (k + 1)
  let square = 0
  for (let i = first; i < 2 * n; i += 2) {
    v[i] = a[i * n + 2 * k]
    v[i + 1] = a[i * n + 2 * k + 1]
    square += v[i] * v[i] + v[i + 1] * v[i + 1]
  }
  if (square < 1e-290) return { reflector: v.fill(0), size: 0, re: 1, im: 0 }
  const size = Math.sqrt(square),
    lead = Math.hypot(v[first], v[first + 1])
  const re = lead > 0 ? v[first] / lead : 1,
    im = lead > 0 ? v[first + 1] / lead : 0
  v[first] += size * re
  v[first + 1] += size * im
  // With |v|² = 2 the reflection is 1 − v·vᴴ.
  const norm = Math.sqrt(square + size * lead)
  for (let i = first; i < 2 * n; i++) v[i] /= norm
  const w = multiplyTrailing(a, n, v, first)
  let along = 0
  for (let i = first; i < 2 * n; i++) along += v[i] * w[i]
  for (let i = first; i < 2 * n; i++) w[i] -= (along / 2) * v[i]
  subtractProducts(a, v, w, first)
  return { reflector: v, size, re: -re, im: -im }
}

/** A ← A − v·wᴴ − w·vᴴ, in the lower triangle from `first` on. */
function subtractProducts(a: Float64Array, v: Float64Array, w: Float64Array, first: number): void {
  const n = v.length >> 1
  for (let i = first; i < 2 * n; i += 2) {
    const vr = v[i],
      vi = v[i + 1],
      wr = w[i],
      wi = w[i + 1]
    for (let j = first, at = i * n + first; j <= i; j += 2, at += 2) {
      const xr = v[j],
        xi = v[j + 1],
        yr = w[j],
        yi = w[j + 1]
      a[at] -= vr * yr + vi * yi + wr * xr + wi * xi
      a[at + 1] -= vi * yr - vr * yi + wi * xr - wr * xi
    }
  }
}

function multiplyTrailing(
  a: Float64Array,
  n: number,
  v: Float64Array,
  first: number,
): Float64Array {
  const w = new Float64Array(2 * n)
  for (let i = first; i < 2 * n; i += 2) {
    const vr = v[i],
      vi = v[i + 1]
    let re = a[i * n + i] * vr,
      im = a[i * n + i] * vi
    for (let j = first, at = i * n + first; j < i; j += 2, at += 2) {
      const ar = a[at],
        ai = a[at + 1],
        xr = v[j],
        xi = v[j + 1]
      re += ar * xr - ai * xi
      im += ar * xi + ai * xr
      w[j] += ar * vr + ai * vi
      w[j + 1] += ar * vi - ai * vr
    }
    w[i] += re
    w[i + 1] += im
  }
  return w
}

function reflect(x: Float64Array, v: Float64Array, first: number): void {
  let re = 0,
    im = 0
  for (let i = 2 * first; i < x.length; i += 2) {
    re += v[i] * x[i] + v[i + 1] * x[i + 1]
    im += v[i] * x[i + 1] - v[i + 1] * x[i]
  }
  for (let i = 2 * first; i < x.length; i += 2) {
    x[i] -= v[i] * re - v[i + 1] * im
    x[i + 1] -= v[i] * im + v[i + 1] * re
  }
}

/**
 * Leaves the eigenvalues in `d`. Returns the turns that settled each in turn, as (i, cos, sin) on
 * axes i and i + 1.
 */
function diagonalise(d: Float64Array, e: Float64Array): number[][] {
  const n = d.length
  const turns = range(n).map((): number[] => [])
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
        turns[low].push(i, cos, sin)
      }
      d[low] -= carried
      e[low] = g
      e[high] = 0
    }
  }
  return turns
}

/** The eigenvector that the turns have brought to an axis. Few are wanted, so each is made alone. */
function turnedBack(axis: number, turns: number[][]): Float64Array {
  const x = new Float64Array(turns.length).fill(1, axis, axis + 1)
  // Once an axis has settled, no turn touches it.
  for (let low = axis; low >= 0; low--) undoTurns(x, turns[low])
  return x
}

function undoTurns(x: Float64Array, turns: number[]): void {
  for (let at = turns.length - 3; at >= 0; at -= 3) {
    const i = turns[at] | 0,
      cos = turns[at + 1],
      sin = turns[at + 2]
    const first = x[i]
    x[i] = cos * first + sin * x[i + 1]
    x[i + 1] = cos * x[i + 1] - sin * first
  }
}
