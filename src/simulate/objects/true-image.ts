import { applyWeights, magnitude, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier, toImage } from '../../numerics/fft/fourier.ts'
import { radiusOf, type Points } from '../../numerics/points.ts'
import { squareGrid } from '../../numerics/square-grid.ts'
import { range } from '../../numerics/statistics.ts'
import { objectKspace, type Shape } from './shapes.ts'

/**
 * The magnitude image, as [y, x], of a perfect scan of k-space out to `reach` cycles per pixel:
 * 0.5 for a spiral that fills the matrix, and Infinity for the whole square.
 */
export function trueImage(shapes: readonly Shape[], matrix: number, reach = 0.5): Float32Array {
  return magnitude(perfectImage((k) => objectKspace(shapes, k), matrix, reach))
}

/** The same for any signal, as a complex image. */
export function perfectImage(
  signal: (k: Points) => ComplexArray,
  matrix: number,
  reach: number,
): ComplexArray {
  const k = squareGrid(matrix, 1 / matrix)
  const inside = range(matrix * matrix).map((i) => Number(radiusOf(k, i) <= reach))
  return new Fourier([toImage(matrix), toImage(matrix)]).apply(applyWeights(signal(k), inside))
}
