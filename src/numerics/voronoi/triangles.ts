import { Delaunay } from 'd3-delaunay'
import { range } from '../statistics.ts'

/** Points in a far ring that closes the outer cells. Chosen: an octagon encloses all samples. */
const GUARDS = 8
/** d3-delaunay has absolute tolerances, which suit coordinates of about this size. */
const WORKING_SIZE = 2 ** 20

export interface Triangulation extends Pick<
  Delaunay<unknown>,
  'triangles' | 'halfedges' | 'inedges'
> {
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
  // A power of two, so that zooming there and back is exact.
  const zoom = WORKING_SIZE / 2 ** Math.round(Math.log2(bound))
  const points = new Float64Array(coordinates.length + guards.length)
  points.set(coordinates)
  points.set(guards, coordinates.length)
  const { triangles, halfedges, inedges } = new Delaunay(zoomed(points, zoom))
  zoomed(points, 1 / zoom)
  return { points, triangles, halfedges, inedges, centres: circumcentres(points, triangles) }
}

function zoomed(values: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] *= factor
  return values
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
