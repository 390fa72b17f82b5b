import type { Cells, Rim } from './cells.ts'
import { nextEdge } from './delaunay.ts'
import { triangulate, type Triangulation } from './triangles.ts'

/**
 * Returns what gives the Voronoi cell of a point: the region nearer to it than to any other. Its
 * corners are the circumcentres of the Delaunay triangles around the point, as x and y in turn.
 */
export function cellCorners({
  points,
  triangles,
  twins,
  centres,
}: Triangulation): (point: number) => number[] {
  const edgeFrom = new Int32Array(points.length / 2).fill(-1)
  for (let edge = 0; edge < triangles.length; edge++) edgeFrom[triangles[edge]] = edge
  return (point) => {
    const corners: number[] = []
    for (let edge = edgeFrom[point]; edge >= 0;) {
      const triangle = Math.floor(edge / 3)
      corners.push(centres[2 * triangle], centres[2 * triangle + 1])
      edge = nextEdge(twins[edge])
      if (edge === edgeFrom[point]) break
    }
    return corners
  }
}

/**
 * The area and the reach of each wanted point's Voronoi cell. A cell that reaches past the trusted
 * radius is cut by the fence, and measured by the shoelace sum ½·|Σ (xᵢ·yᵢ₊₁ − xᵢ₊₁·yᵢ)|.
 */
export function measureCells2d(
  coordinates: Float64Array,
  wanted: Uint32Array,
  { bound, trusted, fence }: Rim,
): Cells {
  const mesh = triangulate(coordinates, bound)
  const all = new Float64Array(mesh.points.length)
  addTriangles(mesh, all)
  const sizes = new Float64Array(wanted.length),
    reaches = new Float64Array(wanted.length)
  let cornersOf: ReturnType<typeof cellCorners> | undefined
  for (let n = 0; n < wanted.length; n++) {
    const at = 2 * wanted[n]
    sizes[n] = Math.abs(all[at])
    reaches[n] = all[at + 1]
    if (reaches[n] <= trusted || fence.length === 0) continue
    let kept = (cornersOf ??= cellCorners(mesh))(wanted[n])
    for (let plane = 0; plane < fence.length; plane += 4)
      kept = cutPolygon(kept, fence[plane], fence[plane + 1], fence[plane + 3])
    sizes[n] = areaAround(kept, coordinates[at], coordinates[at + 1])
  }
  return { sizes, reaches }
}

/**
 * `cells` is [point, signed area and reach]. A triangle (a, b, c) with the circumcentre o gives the
 * cell of a the kite between o and the middles of its two sides, whose area is ¼·(b − c) × (o − a).
 */
function addTriangles({ points, triangles, centres }: Triangulation, cells: Float64Array): void {
  for (let t = 0, at = 0; t < triangles.length; t += 3, at += 2) {
    const fromOrigin = Math.sqrt(centres[at] * centres[at] + centres[at + 1] * centres[at + 1])
    let b = 2 * triangles[t + 1],
      c = 2 * triangles[t + 2]
    const dx = centres[at] - points[b],
      dy = centres[at + 1] - points[b + 1]
    const reach = fromOrigin + Math.sqrt(dx * dx + dy * dy)
    for (let corner = 0; corner < 3; corner++) {
      const a = 2 * triangles[t + corner]
      const x = centres[at] - points[a],
        y = centres[at + 1] - points[a + 1]
      cells[a] += ((points[b] - points[c]) * y - (points[b + 1] - points[c + 1]) * x) / 4
      if (reach > cells[a + 1]) cells[a + 1] = reach
      b = c
      c = a
    }
  }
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

function areaAround(corners: number[], x: number, y: number): number {
  let twice = 0
  for (let i = 0, last = corners.length - 2; i < corners.length; last = i, i += 2) {
    twice += (corners[last] - x) * (corners[i + 1] - y) - (corners[i] - x) * (corners[last + 1] - y)
  }
  return Math.abs(twice) / 2
}
