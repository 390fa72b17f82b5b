import { range } from '../statistics.ts'
import { Delaunay } from './delaunay.ts'
import { insertionOrder } from './insertion-order.ts'

/** Points in a far ring that closes the outer cells. Chosen: an octagon encloses all samples. */
const GUARDS = 8

export interface Triangulation {
  /** Three points for each triangle. Edge e runs from corner e to its triangle's next. */
  triangles: Uint32Array
  /** For each edge, the same edge in the neighbouring triangle, or −1. */
  twins: Int32Array
  /** The given points and then the guards, as x and y in turn. */
  points: Float64Array
  /** Of each triangle's circumcircle. These are the corners of the Voronoi cells. */
  centres: Float64Array
}

/** The Delaunay triangles of points within ±`bound`, and of a far ring of guards around them. */
export function triangulate(coordinates: Float64Array, bound: number): Triangulation {
  const guards = range(2 * GUARDS).map(
    (i) => 3 * bound * (i % 2 ? Math.sin : Math.cos)((2 * Math.PI * (i >> 1)) / GUARDS + 0.1),
  )
  const points = new Float64Array(coordinates.length + guards.length)
  points.set(coordinates)
  points.set(guards, coordinates.length)
  const delaunay = new Delaunay(points, GUARDS)
  insertionOrder(coordinates).forEach((point) => delaunay.insert(point))
  const { corners: triangles, twins } = delaunay.mesh()
  return { points, triangles, twins, centres: circumcentres(points, triangles) }
}

function circumcentres(points: Float64Array, triangles: Uint32Array): Float64Array {
  const centres = new Float64Array((2 * triangles.length) / 3)
  for (let t = 0, at = 0; t < triangles.length; t += 3) {
    const x = points[2 * triangles[t]],
      y = points[2 * triangles[t] + 1]
    const bx = points[2 * triangles[t + 1]] - x,
      by = points[2 * triangles[t + 1] + 1] - y
    const cx = points[2 * triangles[t + 2]] - x,
      cy = points[2 * triangles[t + 2] + 1] - y
    const b = bx * bx + by * by,
      c = cx * cx + cy * cy,
      twiceCross = 2 * (bx * cy - by * cx) || Infinity
    centres[at++] = x + (cy * b - by * c) / twiceCross
    centres[at++] = y + (bx * c - cx * b) / twiceCross
  }
  return centres
}
