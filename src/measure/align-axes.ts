import { indexOfLargest, product, range } from '../numerics/statistics.ts'
import { dot3, scale3, type Placement } from '../scan/geometry.ts'
import type { Image } from '../scan/image.ts'
import { displayOrientation } from '../scan/orientation.ts'
import type { Geometry, Vec3 } from '../scan/scan.ts'

type Axes = Placement['stepsMm']

/**
 * Swaps and reverses the axes of a magnitude image, which run along `own`, until they run as nearly
 * as they can along `wanted`. Nothing is interpolated.
 */
export function alignAxes(image: Image, own: Axes, wanted: Axes): Image {
  const sources = wanted.map((direction) =>
    indexOfLargest(own.map((axis) => Math.abs(dot3(axis, direction)) / Math.hypot(...axis))),
  )
  const signs = sources.map((source, axis) => (dot3(own[source], wanted[axis]) < 0 ? -1 : 1))
  const isAligned = sources.every((source, axis) => source === axis && signs[axis] > 0)
  if (isAligned || new Set(sources).size < 3) return image
  const matrix = sources.map((source) => image.matrix[source]) as Vec3
  const [xs, ys, zs] = sources.map((source, axis) => {
    const stride = product(image.matrix.slice(0, source))
    const offsets = range(matrix[axis]).map((i) => i * stride)
    return signs[axis] > 0 ? offsets : offsets.reverse()
  })
  const values = new Float32Array(image.values.length)
  for (let at = 0, start = 0; at < values.length; start = at)
    for (const z of zs)
      for (const y of ys) for (const x of xs) values[at++] = image.values[start + z + y + x]
  return { ...image, matrix, values }
}

/** The directions along the rows, columns and slices of a picture that is turned for display. */
export function shownAxes(geometry: Geometry): Axes {
  const { transpose, flipAcross, flipDown } = displayOrientation(geometry)
  const [x, y, z] = geometry.directions
  const [across, down] = transpose ? [y, x] : [x, y]
  return [scale3(across, flipAcross ? -1 : 1), scale3(down, flipDown ? -1 : 1), z]
}
