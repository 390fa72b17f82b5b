import type { Point, Region } from '../../src/measure/regions.ts'

export function isOnSlice(region: Region, slice: number): boolean {
  return (region.slice ?? slice) === slice
}

/** The region that a drag along `path` draws, on whole pixels. Undefined while it holds none. */
export function regionThrough(
  shape: Region['shape'],
  path: Point[],
  slice: number,
): Region | undefined {
  if (shape === 'polygon') {
    const points = path.map((point) => point.map((value) => Math.round(10 * value) / 10) as Point)
    return points.length < 4 ? undefined : { shape, points, slice }
  }
  const [[x1, y1], [x2, y2]] = [path[0], path[path.length - 1]].map((point) =>
    point.map(Math.round),
  )
  const [width, height] = [Math.abs(x2 - x1), Math.abs(y2 - y1)]
  if (width === 0 || height === 0) return undefined
  return { shape, x: Math.min(x1, x2), y: Math.min(y1, y2), width, height, slice }
}

/** By whole pixels, so that it keeps its size. */
export function movedBy(region: Region, across: number, down: number): Region {
  const [dx, dy] = [Math.round(across), Math.round(down)]
  return region.shape === 'polygon'
    ? { ...region, points: region.points.map(([x, y]) => [x + dx, y + dy]) }
    : { ...region, x: region.x + dx, y: region.y + dy }
}
