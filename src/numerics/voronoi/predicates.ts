// The two tests of a Delaunay triangulation, on points given by the index of their x. Plain
// arithmetic settles nearly all of them, without the cost of handing numbers to the exact library.
import { incircle, orient2d } from 'robust-predicates'

/** A determinant above this share of its terms has a sure sign. Shewchuk (1997) needs 1.2e-15. */
const SURE = 1e-14

/** True if p lies to the right of the line from a to b: (a − p) × (b − p) < 0. */
export function isRightOf(points: Float64Array, a: number, b: number, p: number): boolean {
  const left = (points[a] - points[p]) * (points[b + 1] - points[p + 1]),
    right = (points[a + 1] - points[p + 1]) * (points[b] - points[p])
  if (Math.abs(left - right) > SURE * Math.abs(left + right)) return left < right
  // The library's y points down.
  return orient2d(...at(points, a), ...at(points, b), ...at(points, p)) > 0
}

/**
 * True if p lies in the circle through a, b and c, counter-clockwise. With p as the origin, that is
 * |a|²·(b × c) + |b|²·(c × a) + |c|²·(a × b) > 0.
 */
export function isInCircle(
  points: Float64Array,
  a: number,
  b: number,
  c: number,
  p: number,
): boolean {
  const ax = points[a] - points[p],
    ay = points[a + 1] - points[p + 1]
  const bx = points[b] - points[p],
    by = points[b + 1] - points[p + 1]
  const cx = points[c] - points[p],
    cy = points[c + 1] - points[p + 1]
  const aa = ax * ax + ay * ay,
    bb = bx * bx + by * by,
    cc = cx * cx + cy * cy
  const determinant = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx)
  // The two terms of a cross product b × c come to (|b|² + |c|²)/2 at most.
  if (Math.abs(determinant) > SURE * (aa * bb + bb * cc + cc * aa)) return determinant > 0
  return incircle(...at(points, a), ...at(points, b), ...at(points, c), ...at(points, p)) > 0
}

function at(points: Float64Array, index: number): [x: number, y: number] {
  return [points[index], points[index + 1]]
}
