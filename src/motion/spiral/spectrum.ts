// The centre of k-space as a smooth function, with its slopes: a cubic B-spline on a fine grid.
import type { ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { sinc } from '../../numerics/special.ts'
import { range } from '../../numerics/statistics.ts'

export interface Spectrum {
  /** Complex, as [ky, kx], with k = 0 at ⌊side/2⌋. */
  coefficients: ComplexArray
  side: number
  /** Grid cells in one cycle per pixel. */
  cellsPerK: number
}

/** Grid cells in one Nyquist step. Chosen as 2, at which a cubic spline follows k-space closely. */
const OVERSAMPLING = 2

/**
 * Returns what turns a square image into the spline of its k-space. The image has `size` pixels
 * across, which cover `widthPx` of the scan's. It is divided by the spline's own transform, sinc⁴,
 * and then transformed onto the fine grid (Unser, 1999).
 */
export function spectrumMaker(size: number, widthPx: number): (image: ComplexArray) => Spectrum {
  const period = OVERSAMPLING * size
  const pixels = centred(size)
  // Interpolating with the spline shades the image by its transform, so that is undone first.
  const weights = range(size).map((i) => sinc((pixels.first + i) / period) ** -4)
  const axis = { from: { ...pixels, weights }, to: centred(period + 5), period, sign: -1 } as const
  const fourier = new Fourier([axis, axis])
  return (image) => ({
    coefficients: fourier.apply(image),
    side: axis.to.count,
    cellsPerK: OVERSAMPLING * widthPx,
  })
}

/**
 * Writes M(k), ∂M/∂kx and ∂M/∂ky at each k, as three complex rows that start `stride` values apart.
 * The slopes are per grid cell. With B the cubic B-spline and c the coefficients, M(k) = Σ c[i,
 * j]·B(kx − i)·B(ky − j).
 */
export function sampleSpectrum(
  { coefficients: c, side, cellsPerK }: Spectrum,
  k: Float64Array,
  rows: ComplexArray,
  stride: number,
): void {
  const origin = Math.floor(side / 2)
  for (let i = 0; i < k.length; i += 2) {
    const x = k[i] * cellsPerK + origin,
      y = k[i + 1] * cellsPerK + origin
    const column = x | 0,
      row = y | 0
    const u = x - column,
      v = y - row
    const w0 = (1 - u) * (1 - u) * ((1 - u) / 6),
      w1 = 2 / 3 + u * u * (u / 2 - 1),
      w3 = (u * u * u) / 6,
      w2 = 1 - w0 - w1 - w3
    const d0 = (-(1 - u) * (1 - u)) / 2,
      d1 = u * (1.5 * u - 2),
      d3 = (u * u) / 2,
      d2 = -d0 - d1 - d3
    const h0 = (1 - v) * (1 - v) * ((1 - v) / 6),
      h1 = 2 / 3 + v * v * (v / 2 - 1),
      h3 = (v * v * v) / 6,
      h2 = 1 - h0 - h1 - h3
    const e0 = (-(1 - v) * (1 - v)) / 2,
      e1 = v * (1.5 * v - 2),
      e3 = (v * v) / 2,
      e2 = -e0 - e1 - e3
    for (let part = 0; part < 2; part++) {
      const p = 2 * ((row - 1) * side + column - 1) + part,
        q = p + 2 * side,
        r = q + 2 * side,
        s = r + 2 * side
      const a0 = h0 * c[p] + h1 * c[q] + h2 * c[r] + h3 * c[s],
        a1 = h0 * c[p + 2] + h1 * c[q + 2] + h2 * c[r + 2] + h3 * c[s + 2],
        a2 = h0 * c[p + 4] + h1 * c[q + 4] + h2 * c[r + 4] + h3 * c[s + 4],
        a3 = h0 * c[p + 6] + h1 * c[q + 6] + h2 * c[r + 6] + h3 * c[s + 6]
      rows[i + part] = w0 * a0 + w1 * a1 + w2 * a2 + w3 * a3
      rows[stride + i + part] = d0 * a0 + d1 * a1 + d2 * a2 + d3 * a3
      rows[2 * stride + i + part] =
        e0 * (w0 * c[p] + w1 * c[p + 2] + w2 * c[p + 4] + w3 * c[p + 6]) +
        e1 * (w0 * c[q] + w1 * c[q + 2] + w2 * c[q + 4] + w3 * c[q + 6]) +
        e2 * (w0 * c[r] + w1 * c[r + 2] + w2 * c[r + 4] + w3 * c[r + 6]) +
        e3 * (w0 * c[s] + w1 * c[s + 2] + w2 * c[s + 4] + w3 * c[s + 6])
    }
  }
}
