import { Delaunay } from 'd3-delaunay'
import { expect, it } from 'vitest'
import { spokes } from '../../src/numerics/spokes.ts'
import { range } from '../../src/numerics/statistics.ts'
import { measureCells2d } from '../../src/numerics/voronoi/cells-2d.ts'
import { randomPoints } from '../numerics/direct-sums.ts'

const BOX = Float64Array.of(1, 0, 0, 0.6, -1, 0, 0, 0.6, 0, 1, 0, 0.6, 0, -1, 0, 0.6)
const pairs = (flat: Float64Array) =>
  range(flat.length / 2).map((i) => [flat[2 * i], flat[2 * i + 1]])

const PATTERNS: Record<string, number[][]> = {
  'in no order': pairs(randomPoints(500, 2, 1).coordinates),
  'on a grid': range(17 * 17).map((i) => [(i % 17) / 16 - 0.5, Math.floor(i / 17) / 16 - 0.5]),
  'on dense rings': pairs(spokes('golden-angle', 150, 8, false).coordinates).filter(
    ([x, y]) => x || y,
  ),
  'on a cross': range(41).flatMap((i) => [
    [i / 40 - 0.5, 0],
    ...(i === 20 ? [] : [[0, i / 40 - 0.5]]),
  ]),
}

function areasOf(points: number[][]): Float64Array {
  const wanted = Uint32Array.from(points.keys())
  return measureCells2d(Float64Array.from(points.flat()), wanted, {
    bound: 1,
    trusted: 0,
    fence: BOX,
  }).sizes
}

it.each(Object.keys(PATTERNS))('gives the cells of d3-delaunay for points %s', (name) => {
  const points = PATTERNS[name]
  const zoomed = Float64Array.from(points.flat(), (value) => 1e4 * value)
  const theirs = new Delaunay(zoomed).voronoi([-6e3, -6e3, 6e3, 6e3])
  areasOf(points).forEach((area, i) => {
    const corners = theirs.cellPolygon(i)
    const twice = corners
      .slice(1)
      .reduce((sum, [x, y], n) => sum + corners[n][0] * y - x * corners[n][1], 0)
    expect((2e8 * area) / Math.abs(twice)).toBeCloseTo(1, 6)
  })
})

it('gives a cell to only one of two points that coincide', () => {
  const points = PATTERNS['on a grid']
  const [once, twice] = [areasOf(points), areasOf([...points, ...points])]
  points.forEach((_, i) => expect(twice[i] + twice[i + points.length]).toBeCloseTo(once[i], 12))
})
