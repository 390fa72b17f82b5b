// Real series with one value for each visit.
import { hermitianEigen } from '../../numerics/algebra/eigen.ts'
import { asComplex } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { range } from '../../numerics/statistics.ts'

export type Series = Float64Array

/** The dot product of two real series: ⟨a, b⟩ = Σ aₙ·bₙ. */
export function inner(a: Series, b: Series): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  return total
}

/** What is left of a series a once an orthonormal basis u is projected out: a − Σ ⟨a, u⟩·u. */
export function without(series: Series, basis: readonly Series[]): Series {
  const rest = series.slice()
  for (const unit of basis) {
    const along = inner(rest, unit)
    for (let i = 0; i < rest.length; i++) rest[i] -= along * unit[i]
  }
  return rest
}

/** What a series adds to an orthonormal basis, at length 1: nothing, if the basis all but holds it. */
export function newDirection(series: Series, basis: readonly Series[]): Series[] {
  const rest = without(series, basis)
  const power = inner(rest, rest)
  return power > 1e-8 * inner(series, series) ? [rest.map((value) => value / Math.sqrt(power))] : []
}

/** The unit mixtures of the series that hold the most power, strongest first. */
export function strongestAxes(all: readonly Series[], count: number): number[][] {
  const size = all.length
  const gram = new Float64Array(2 * size * size)
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) gram[2 * (i * size + j)] = inner(all[i], all[j])
  const eigen = hermitianEigen(gram, size)
  return range(Math.min(count, size)).map((rank) =>
    Array.from(eigen.vector(rank)).filter((_, i) => i % 2 === 0),
  )
}

/**
 * The weighted sum Σ axisᵢ·seriesᵢ, such as the principal component along one of `strongestAxes`.
 */
export function mixed(all: readonly Series[], axis: readonly number[]): Series {
  return all[0].map((_, n) => axis.reduce((total, weight, i) => total + weight * all[i][n], 0))
}

/**
 * The orthonormal cosine transform c[m] ∝ Σ s[n]·cos(π·m·(n + ½)/N), and its inverse. Term m makes
 * m/2 cycles in the series, and the ends need not meet.
 */
export function cosineTransform(
  count: number,
): Record<'forward' | 'inverse', (series: Series) => Series> {
  const span = { first: 0, count }
  const fourier = new Fourier([{ from: span, to: span, period: 2 * count, sign: 1 }])
  const gain = (m: number): number => Math.sqrt((m === 0 ? 1 : 2) / count)
  const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
    range(count).map((m) => gain(m) * wave((Math.PI * m) / (2 * count))),
  )
  return {
    forward(series) {
      const sums = fourier.apply(asComplex(Float32Array.from(series)))
      return series.map((_, m) => cos[m] * sums[2 * m] - sin[m] * sums[2 * m + 1])
    },
    inverse(terms) {
      const sums = fourier.apply(
        new Float32Array(2 * count).map((_, i) => terms[i >> 1] * (i % 2 ? sin : cos)[i >> 1]),
      )
      return terms.map((_, n) => sums[2 * n])
    },
  }
}
