// A known object, by which density compensation is judged without the scan's data.
import { apodization } from '../../numerics/nufft/kernel.ts'
import { gridSize, nufftShape, type NufftOptions } from '../../numerics/nufft/nufft.ts'
import { pointCount, type Points } from '../../numerics/points.ts'
import { product, range } from '../../numerics/statistics.ts'

/**
 * The test object is a Gaussian of peak 1, with this deviation as a share of the field of view.
 * Chosen so that it is wide, yet has fallen to 0.2% at the border.
 */
const TEST_WIDTH = 1 / 7

/**
 * The test object's exact k-space at the given points. A Gaussian of deviation σ has the transform
 * √(2π)·σ·exp(−2π²·σ²·k²) along each axis.
 */
export function testSpectrum(k: Points, matrix: readonly number[]): Float32Array {
  const widthsPx = matrix.map((size) => TEST_WIDTH * size)
  const area = product(widthsPx.map((width) => Math.sqrt(2 * Math.PI) * width))
  return new Float32Array(pointCount(k)).map((_, i) => {
    let square = 0
    for (let axis = 0; axis < k.dimensions; axis++)
      square += (Math.PI * widthsPx[axis] * k.coordinates[i * k.dimensions + axis]) ** 2
    return area * Math.exp(-2 * square)
  })
}

/**
 * The test object exp(−x²/2σ²) as exact weights would show it, which includes the kernel's shading
 * if the image is not deapodized.
 */
export function testImage(matrix: readonly number[], options: NufftOptions): Float32Array {
  const { kernel, deapodize = true } = options
  const cells = gridSize(matrix, options)
  const shape = nufftShape(matrix, options)
  const [xs, ys, zs = [1]] = shape.map((size, axis) =>
    range(size).map((i) => {
      const x = i - (size >> 1)
      const shading = deapodize ? 1 : apodization(kernel, x / cells[axis]) / apodization(kernel, 0)
      return shading * Math.exp(-((x / (TEST_WIDTH * matrix[axis])) ** 2) / 2)
    }),
  )
  const image = new Float32Array(product(shape))
  let at = 0
  for (const z of zs) for (const y of ys) for (const x of xs) image[at++] = x * y * z
  return image
}
