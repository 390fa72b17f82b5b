// Coil maps as short Fourier series, weighted so that a penalty on the terms keeps them smooth.
import type { ComplexArray } from '../numerics/complex.ts'
import { Fourier } from '../numerics/fft/fourier.ts'
import { centred } from '../numerics/fft/line-plan.ts'
import { product, range } from '../numerics/statistics.ts'
import type { Operator } from './operator.ts'

/**
 * A map is a Fourier series over this many fields of view, so its edges need not meet. Chosen to
 * leave half a field between them.
 */
const PERIOD = 1.5
/**
 * The terms along each axis. Chosen: the outermost has at most 0.4% of the central one's weight.
 */
const HARMONICS = 17
/**
 * n₀, in cycles per field of view: harmonics beyond it are held back more and more. An error in a map
 * cancels where nothing moves, and is a ghost where something does. Set on real 8- and 16-coil heads.
 */
export const SMOOTH_CYCLES = { usual: 1.6, underMotion: 2.3 }

/**
 * S(r) = Σₙ h[n]·(1 + (n/n₀)²)⁻³·exp(2πi n·r / period), from the terms h to a map (Uecker et al.,
 * 2008). `field` is the field of view in pixels, which `shape` may go beyond.
 */
export function smoothMap(
  shape: readonly number[],
  field = shape,
  cycles = SMOOTH_CYCLES.usual,
): Operator & { weights: Float32Array } {
  const axes = range(shape.length).filter((axis) => shape[axis] > 1)
  const { first } = centred(HARMONICS)
  const weights = range(HARMONICS).map((i) => (1 + ((first + i) / PERIOD / cycles) ** 2) ** -3)
  const terms = { first, count: HARMONICS, weights }
  const [there, back] = ([1, -1] as const).map(
    (sign) =>
      new Fourier(
        axes.map((axis) => {
          const [from, to] =
            sign > 0 ? [terms, centred(shape[axis])] : [centred(shape[axis]), terms]
          return { from, to, period: PERIOD * field[axis], sign }
        }),
      ),
  )
  const ofTerm = (term: number): number =>
    product(axes.map((_, n) => weights[Math.floor(term / HARMONICS ** n) % HARMONICS]))
  const through = (fourier: Fourier) => (values: ComplexArray) => {
    fourier.input().set(values)
    return fourier.run()
  }
  return {
    weights: Float32Array.from(range(HARMONICS ** axes.length), ofTerm),
    inputs: HARMONICS ** axes.length,
    outputs: product(shape),
    forward: through(there),
    adjoint: through(back),
  }
}
