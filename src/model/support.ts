import { dot } from '../numerics/complex.ts'
import { boxSmooth } from '../numerics/smoothing.ts'
import { clamp, sum } from '../numerics/statistics.ts'

/** Air is held back by the square of this, and no more, so that faint tissue survives. */
const FAINTEST = 0.1

/**
 * How bright each pixel may be, from 1 for typical tissue down to air, judged by a rough image. As the
 * deviation of a Gaussian prior it keeps ghosts out of the air, which fills the gaps that a turn leaves.
 */
export function supportOf(magnitudes: Float32Array, shape: readonly number[]): Float32Array {
  const sizes = boxSmooth(boxSmooth(magnitudes.slice(), shape, 1, 1), shape, 1, 1)
  const typical = dot(sizes, sizes) / sum(sizes) || 1
  return sizes.map((size) => clamp(size / typical, FAINTEST, 1))
}
