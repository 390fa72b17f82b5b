import { Delaunay } from 'd3-delaunay'
import { range } from '../statistics.ts'
import type { Cells, Rim } from './cells.ts'

/** Points in a far ring that closes the outer cells. Chosen: an octagon encloses all samples. */
const GUARDS = 8
/** d3-delaunay has absolute tolerances, which suit coordinates of about this size. */
const WORKING_SIZE = 2 ** 20

/**
 * Calls `visit` with the Voronoi cell of each wanted point: the region nearer to it than to any
 * other. The cell's corners are the circumcentres of the Delaunay triangles around the point. They
 * fill `corners` up to `end`, as x and y in turn.
 */
export function forEachCell(
  coordinates: Float64Array,
  wanted: ArrayLike<number>,
  bound: number,
  visit: (corners: number[], end: number, n: number) => void,
): void {
  // A far ring of guards closes the cells on the hull.
  const guards = range(2 * GUARDS).map(
    (i) => 3 * bound * (i % 2 ? Math.sin : Math.cos)((2 * Math.PI * (i >> 1)) / GUARDS + 0.1),
  )
  const zoom = WORKING_SIZE / 2 ** Math.round(Math.log2(bound))
  const all = new Float64Array(coordinates.length + guards.length)
  all.set(coordinates)
  all.set(guards, coordinates.length)
  for (let i = 0; i < all.length; i++) all[i] *= zoom
  const { triangles, halfedges, inedges } = new Delaunay(all)
  const centres = circumcentres(all, triangles, zoom)
  const corners: number[] = []
  for (let n = 0; n < wanted.length; n++) {
    let end = 0
    const first = inedges[wanted[n]]
    for (let edge = first; edge >= 0;) {
      const triangle = Math.floor(edge / 3)
      corners[end++] = centres[2 * triangle]
      corners[end++] = centres[2 * triangle + 1]
      edge = halfedges[edge % 3 === 2 ? edge - 2 : edge + 1]
      if (edge === first) break
    }
    visit(corners, end, n)
  }
}

/**
 * The area and the reach of each wanted point's Voronoi cell. The area is the shoelace sum ½·|Σ
 * (xᵢ·yᵢ₊₁ − xᵢ₊₁·yᵢ)| over the corners, after the fence has cut a cell that reaches past the
 * trusted radius.
 */
export function measureCells2d(
  coordinates: Float64Array,
  wanted: Uint32Array,
  { bound, trusted, fence }: Rim,
): Cells {
  const sizes = new Float64Array(wanted.length),
    reaches = new Float64Array(wanted.length)
  forEachCell(coordinates, wanted, bound, (corners, end, n) => {
    const x = coordinates[2 * wanted[n]],
      y = coordinates[2 * wanted[n] + 1]
    for (let i = 0; i < end; i += 2) {
      const reach =
        Math.sqrt(corners[i] ** 2 + corners[i + 1] ** 2) +
        Math.sqrt((corners[i] - x) ** 2 + (corners[i + 1] - y) ** 2)
      if (reach > reaches[n]) reaches[n] = reach
    }
    if (reaches[n] <= trusted) sizes[n] = areaAround(corners, end, x, y)
    else {
      let kept = corners.slice(0, end)
      for (let at = 0; at < fence.length; at += 4)
        kept = cutPolygon(kept, fence[at], fence[at + 1], fence[at + 3])
      sizes[n] = areaAround(kept, kept.length, x, y)
    }
  })
  return { sizes, reaches }
}

function circumcentres(points: Float64Array, triangles: Uint32Array, zoom: number): Float64Array {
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
    centres[at++] = (x + (cy * b - by * c) / twiceCross) / zoom
    centres[at++] = (y + (bx * c - cx * b) / twiceCross) / zoom
  }
  return centres
}

function cutPolygon(corners: number[], x: number, y: number, offset: number): number[] {
  const kept: number[] = []
  const heightAt = (i: number): number => x * corners[i] + y * corners[i + 1] - offset
  for (let i = 0, last = corners.length - 2; i < corners.length; last = i, i += 2) {
    const before = heightAt(last),
      here = heightAt(i)
    const share = before / (before - here)
    if (before > 0 !== here > 0)
      kept.push(
        corners[last] + share * (corners[i] - corners[last]),
        corners[last + 1] + share * (corners[i + 1] - corners[last + 1]),
      )
    if (here <= 0) kept.push(corners[i], corners[i + 1])
  }
  return kept
}

function areaAround(corners: number[], end: number, x: number, y: number): number {
  let twice = 0
  for (let i = 0, last = end - 2; i < end; last = i, i += 2) {
    twice += (corners[last] - x) * (corners[i + 1] - y) - (corners[i] - x) * (corners[last + 1] - y)
  }
  return Math.abs(twice) / 2
}
