import type { Vector } from './vectors.ts'

/** Points in 2D or 3D: the coordinates of each in turn, x first. */
export interface Points {
  dimensions: 2 | 3
  coordinates: Float64Array
}

/** How many points there are, each taking two or three coordinates. */
export function pointCount(points: Points): number {
  return points.coordinates.length / points.dimensions
}

/** One point as (x, y, z), with z = 0 in 2D. */
export function pointAt({ coordinates, dimensions }: Points, index: number): Vector {
  const at = index * dimensions
  return [coordinates[at], coordinates[at + 1], dimensions === 3 ? coordinates[at + 2] : 0]
}

/** A point's distance from the origin: √(x² + y² + z²). */
export function radiusOf({ coordinates, dimensions }: Points, index: number): number {
  const at = index * dimensions
  const x = coordinates[at],
    y = coordinates[at + 1],
    z = dimensions === 3 ? coordinates[at + 2] : 0
  return Math.sqrt(x * x + y * y + z * z)
}

/** The Euclidean distance |pₐ − p_b| between the points at two indices. */
export function distanceBetween({ coordinates, dimensions }: Points, a: number, b: number): number {
  let square = 0
  for (let axis = 0; axis < dimensions; axis++) {
    const step = coordinates[a * dimensions + axis] - coordinates[b * dimensions + axis]
    square += step * step
  }
  return Math.sqrt(square)
}

/** The distance from the origin to the farthest point, or 0 if there is none. */
export function largestRadius(points: Points): number {
  let largest = 0
  for (let i = pointCount(points) - 1; i >= 0; i--) {
    const radius = radiusOf(points, i)
    if (!(radius <= largest)) largest = Math.max(largest, radius)
  }
  return largest
}

/** The largest absolute coordinate along each axis. */
export function reachAlongAxes({ coordinates, dimensions }: Points): number[] {
  return Array.from({ length: dimensions }, (_, axis) => {
    let reach = 0
    for (let i = axis; i < coordinates.length; i += dimensions)
      if (!(Math.abs(coordinates[i]) <= reach)) reach = Math.max(reach, Math.abs(coordinates[i]))
    return reach
  })
}

/** A view of `count` points, from index `first`. */
export function pointRange(
  { coordinates, dimensions }: Points,
  first: number,
  count: number,
): Points {
  return {
    dimensions,
    coordinates: coordinates.subarray(first * dimensions, (first + count) * dimensions),
  }
}

/** The area π·r² of a disc, or the volume (4/3)·π·r³ of a ball. */
export function ballMeasure(radius: number, dimensions: number): number {
  return dimensions === 2 ? Math.PI * radius ** 2 : (4 / 3) * Math.PI * radius ** 3
}

/**
 * Turns the points in place about the z axis, from +x towards +y: x + i·y is multiplied by
 * exp(i·angle).
 */
export function turnPoints({ coordinates, dimensions }: Points, angleRad: number): void {
  const cos = Math.cos(angleRad),
    sin = Math.sin(angleRad)
  for (let at = 0; at < coordinates.length; at += dimensions) {
    const x = coordinates[at],
      y = coordinates[at + 1]
    coordinates[at] = cos * x - sin * y
    coordinates[at + 1] = sin * x + cos * y
  }
}

/** Makes points of the coordinates, and drops z if it is 0 throughout, so that they count as 2D. */
export function withoutFlatZ(coordinates: Float64Array, components: number): Points {
  if (components === 2) return { dimensions: 2, coordinates }
  const isFlat = coordinates.every((value, i) => i % 3 !== 2 || value === 0)
  return isFlat
    ? { dimensions: 2, coordinates: coordinates.filter((_, i) => i % 3 !== 2) }
    : { dimensions: 3, coordinates }
}
