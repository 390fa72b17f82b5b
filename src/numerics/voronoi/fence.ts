import { ballMeasure, largestRadius, pointAt, pointCount, type Points } from '../points.ts'
import { mean, range } from '../statistics.ts'
import { inner, unit, type Vector } from '../vectors.ts'

/**
 * Planes that touch the points from outside, facing many ways in a plane or in space. The plane
 * with unit normal n has the offset max(n·p) over all points p. There are 48 normals in 2D and 98
 * in 3D.
 */
export function supportPlanes(
  points: Points,
  dimensions: number,
): { normal: Vector; offset: number }[] {
  const span = dimensions === 2 ? 6 : 2
  const steps = range(2 * span + 1).map((i) => i - span)
  const planes = steps
    .flatMap((x) =>
      steps.flatMap((y) => (dimensions === 2 ? [0] : steps).map((z): Vector => [x, y, z])),
    )
    .filter((normal) => Math.max(...normal.map(Math.abs)) === span)
    .map((normal) => ({ normal: unit(normal), offset: -Infinity }))
  for (let i = 0; i < pointCount(points); i++) {
    const point = pointAt(points, i)
    for (const plane of planes) plane.offset = Math.max(plane.offset, inner(point, plane.normal))
  }
  return planes
}

/**
 * Planes half a sample spacing outside the points. They close the cells that no continued readout
 * closes, as at the sides of a Cartesian grid or around points in no order. The spacing is taken as
 * (V/N)^(1/d), for N points in a ball of measure V in d dimensions.
 */
export function fenceAround(k: Points): Float64Array {
  const planes = supportPlanes(k, k.dimensions)
  const radius = Math.max(mean(planes.map(({ offset }) => offset)), largestRadius(k) / 4)
  const margin = (ballMeasure(radius, k.dimensions) / pointCount(k)) ** (1 / k.dimensions) / 2
  return Float64Array.from(planes.flatMap(({ normal, offset }) => [...normal, offset + margin]))
}
