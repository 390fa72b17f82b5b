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
  return magnitude(perfectImages((k) => [objectKspace(shapes, k)], matrix, reach)[0])
}

/** The same for the signals of any coils, as complex images. */
export function perfectImages(
  signals: (k: Points) => ComplexArray[],
  matrix: number,
  reach: number,
): ComplexArray[] {
  const k = squareGrid(matrix, 1 / matrix)
  const inside = range(matrix * matrix).map((i) => Number(radiusOf(k, i) <= reach))
  const fourier = new Fourier([toImage(matrix), toImage(matrix)])
  return signals(k).map((signal) => fourier.apply(applyWeights(signal, inside)))
}
