// A large volume is solved under fewer, virtual coils (Buehrer et al., 2007).
import { principalAxes } from '../numerics/algebra/principal-components.ts'
import { mixRows } from '../numerics/algebra/products.ts'
import type { ComplexArray } from '../numerics/complex.ts'
import { product } from '../numerics/statistics.ts'

/**
 * Voxels over all coils. Chosen to keep the maps to 128 MiB; the samples take about as much again.
 */
const MOST_VOXELS = 2 ** 24
/** However large the volume, this many stay. Chosen so that parallel imaging still works. */
const FEWEST_COILS = 8

export interface FewCoils {
  coils: ComplexArray[]
  /** From something of each real coil to the same of each virtual one, and back. */
  mix(real: ComplexArray[]): ComplexArray[]
  unmix(virtual: ComplexArray[]): ComplexArray[]
}

/** How many coils an image of this shape is solved under, at most. */
export function mostCoils(shape: readonly number[]): number {
  return Math.max(FEWEST_COILS, Math.floor(MOST_VOXELS / product(shape)))
}

/**
 * Coil compression (Buehrer et al., 2007; Huang et al., 2008). The virtual coils are P·y, where the
 * rows of P are the `count` leading principal axes of the coils' samples y. Pᴴ leads back.
 */
export function withFewCoils(
  coils: ComplexArray[],
  shape: readonly number[],
  count = mostCoils(shape),
): FewCoils {
  if (coils.length <= count) return { coils, mix: (real) => real, unmix: (virtual) => virtual }
  const there = principalAxes(coils, count)
  const back = there.map((_, i) => {
    const [real, virtual] = [Math.floor((i >> 1) / count), (i >> 1) % count]
    return there[2 * (virtual * coils.length + real) + (i & 1)] * (i & 1 ? -1 : 1)
  })
  return {
    coils: mixRows(there, coils),
    mix: (real) => mixRows(there, real),
    unmix: (virtual) => mixRows(back, virtual),
  }
}
