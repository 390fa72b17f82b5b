// Coils whose sensitivity is a short Fourier series along each axis (Guerquin-Kern et al., 2012), so
// that each is a small convolution of the object's exact k-space.
import { range } from '../../numerics/statistics.ts'

/** One term a·exp(2πi·step·x/period) of a sensitivity. */
export interface Harmonic {
  step: number
  re: number
  im: number
}

/** Its sensitivity is the product of the three series. */
export type Coil = [x: Harmonic[], y: Harmonic[], z: Harmonic[]]

/** The period of each axis's series, in fields of view. */
export const PERIODS = [2, 1, 2] as const

const UNIFORM: Harmonic[] = [{ step: 0, re: 1, im: 0 }]

/** Front and back, in two rows along z, in as many columns as it takes. Equal series are one object. */
export function coilArray(count: number): Coil[] {
  const columns = Math.ceil(count / 4)
  const xs = range(columns).map((n) =>
    columns > 1 ? bump([1, 4, 6, 4, 1], (0.8 * (n / (columns - 1) - 0.5)) / PERIODS[0]) : UNIFORM,
  )
  const ys = count > 1 ? [-0.27, 0.27].map((at) => bump([1, 3, 1], at / PERIODS[1])) : [UNIFORM]
  const zs = count > 2 ? [-0.4, 0.4].map((at) => bump([1, 2.4, 1], at / PERIODS[2])) : [UNIFORM]
  return range(count).map((n) => [xs[n >> 2], ys[n % ys.length], zs[(n >> 1) % zs.length]])
}

/** Peaks at 1 at `centre`, a share of the period. Lopsided terms give it a phase that turns gently. */
function bump(heights: number[], centre: number): Harmonic[] {
  const total = heights.reduce((a, b) => a + b)
  return heights.map((height, n) => {
    const step = n - (heights.length >> 1)
    const size = (height / total) * (1 + 0.3 * step * Math.sign(centre))
    const turnRad = -2 * Math.PI * step * centre
    return { step, re: size * Math.cos(turnRad), im: size * Math.sin(turnRad) }
  })
}

/** The squared size of a series at a share of its period. */
export function powerAt(series: readonly Harmonic[], at: number): number {
  let [re, im] = [0, 0]
  for (const term of series) {
    const turnRad = 2 * Math.PI * term.step * at
    re += term.re * Math.cos(turnRad) - term.im * Math.sin(turnRad)
    im += term.re * Math.sin(turnRad) + term.im * Math.cos(turnRad)
  }
  return re * re + im * im
}
