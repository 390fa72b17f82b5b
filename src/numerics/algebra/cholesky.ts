// Matrices are complex float64, row by row. Of a Hermitian one, only the lower triangle is read.

/**
 * The Cholesky factorisation A = L·Lᴴ of a Hermitian n × n matrix. It replaces the lower triangle
 * with L, and returns false if A is not positive definite.
 *
 *     Lᵢⱼ = (Aᵢⱼ − Σₖ Lᵢₖ·conj(Lⱼₖ)) / Lⱼⱼ and Lᵢᵢ = √(Aᵢᵢ − Σₖ |Lᵢₖ|²), summed over k < j and k < i
 */
export function cholesky(a: Float64Array, n: number): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const at = 2 * (i * n + j)
      let re = a[at],
        im = a[at + 1]
      for (let p = 2 * i * n, q = 2 * j * n; p < at; p += 2, q += 2) {
        re -= a[p] * a[q] + a[p + 1] * a[q + 1]
        im -= a[p + 1] * a[q] - a[p] * a[q + 1]
      }
      if (i === j && !(re > 0)) return false
      a[at] = i === j ? Math.sqrt(re) : re / a[2 * (j * n + j)]
      a[at + 1] = i === j ? 0 : im / a[2 * (j * n + j)]
    }
  }
  return true
}

/** Replaces b with x = L⁻¹·b, by forward substitution: xᵢ = (bᵢ − Σ Lᵢⱼ·xⱼ over j < i) / Lᵢᵢ. */
export function solveLower(lower: Float64Array, n: number, b: Float64Array): Float64Array {
  for (let i = 0; i < n; i++) {
    let re = b[2 * i],
      im = b[2 * i + 1]
    for (let j = 0, at = 2 * i * n; j < 2 * i; j += 2, at += 2) {
      re -= lower[at] * b[j] - lower[at + 1] * b[j + 1]
      im -= lower[at] * b[j + 1] + lower[at + 1] * b[j]
    }
    b[2 * i] = re / lower[2 * (i * n + i)]
    b[2 * i + 1] = im / lower[2 * (i * n + i)]
  }
  return b
}

/** Replaces b with A⁻¹·b for A = L·Lᴴ, by forward and then backward substitution. */
export function solveFactored(lower: Float64Array, n: number, b: Float64Array): Float64Array {
  solveLower(lower, n, b)
  for (let i = n - 1; i >= 0; i--) {
    const re = (b[2 * i] /= lower[2 * (i * n + i)]),
      im = (b[2 * i + 1] /= lower[2 * (i * n + i)])
    for (let j = 0, at = 2 * i * n; j < 2 * i; j += 2, at += 2) {
      b[j] -= lower[at] * re + lower[at + 1] * im
      b[j + 1] -= lower[at] * im - lower[at + 1] * re
    }
  }
  return b
}

/**
 * Solves A·x = b for a real, symmetric A by Cholesky factorisation. Returns `undefined` if A is not
 * positive definite.
 */
export function solveSymmetric(
  matrix: ArrayLike<number>,
  rhs: ArrayLike<number>,
): number[] | undefined {
  const asComplex = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from({ length: 2 * values.length }, (_, i) => (i % 2 ? 0 : values[i / 2]))
  const lower = asComplex(matrix)
  if (!cholesky(lower, rhs.length)) return undefined
  return Array.from(solveFactored(lower, rhs.length, asComplex(rhs))).filter((_, i) => i % 2 === 0)
}
