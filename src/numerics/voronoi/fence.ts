import { ballMeasure, largestRadius, pointCount, type Points } from '../points.ts'
import { mean, range } from '../statistics.ts'
import { inner, unit, type Vector } from '../vectors.ts'
import { pointAt } from './extension.ts'

/**
 * Planes half a sample spacing outside the points, in many directions. They close the cells that no
 * continued readout closes, as at the sides of a Cartesian grid or around points in no order.
 */
export function fenceAround(k: Points): Float64Array {
  const span = k.dimensions === 2 ? 6 : 2
  const steps = range(2 * span + 1).map((i) => i - span)
  const normals = steps
    .flatMap((x) =>
      steps.flatMap((y) => (k.dimensions === 2 ? [0] : steps).map((z): Vector => [x, y, z])),
    )
    .filter((normal) => Math.max(...normal.map(Math.abs)) === span)
    .map(unit)
  const supports = normals.map(() => -Infinity)
  for (let i = 0; i < pointCount(k); i++) {
    const point = pointAt(k, i)
    for (let n = 0; n < normals.length; n++)
      supports[n] = Math.max(supports[n], inner(point, normals[n]))
  }
  const covered = ballMeasure(Math.max(mean(supports), largestRadius(k) / 4), k.dimensions)
  const margin = (covered / pointCount(k)) ** (1 / k.dimensions) / 2
  return Float64Array.from(normals.flatMap((normal, n) => [...normal, supports[n] + margin]))
}
