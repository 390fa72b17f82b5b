import * as z from 'zod'
import { extent, mean, sum } from '../numerics/statistics.ts'
import type { Vec3 } from '../scan/scan.ts'
import { gridSchema, indexOn, isSameGrid, placeOn, type Grid } from './grid.ts'

const common = {
  name: z.string().max(200).optional(),
  /** The one slice that it lies in. Without it, the region runs through every slice. */
  slice: z.int().nonnegative().optional(),
  /** That of the image on which it was drawn. Without it, any image's pixels are taken as they are. */
  grid: gridSchema.optional(),
}
const box = {
  x: z.number(),
  y: z.number(),
  width: z.number().positive(),
  height: z.number().positive(),
}

/**
 * In pixels of the image array, as it is before any turning for display. Pixel [y, x] covers the
 * square from (x, y) to (x + 1, y + 1), and belongs to a region that holds its middle. An ellipse
 * fills the box given.
 */
export const regionSchema = z.discriminatedUnion('shape', [
  z.strictObject({ shape: z.literal('rectangle'), ...common, ...box }),
  z.strictObject({ shape: z.literal('ellipse'), ...common, ...box }),
  z.strictObject({
    shape: z.literal('polygon'),
    ...common,
    points: z
      .array(z.tuple([z.number(), z.number()]))
      .min(3)
      .max(10_000),
  }),
])

export type Region = z.infer<typeof regionSchema>
export type Point = [x: number, y: number]

interface RegionStatistics {
  pixels: number
  mean: number
  /** The sample standard deviation. */
  deviation: number
  min: number
  max: number
}

const ELLIPSE_CORNERS = 72

/** The same part of the object, in the pixels of another grid. */
export function regionOn(grid: Grid, region: Region): Region {
  const { grid: from = grid } = region
  if (isSameGrid(from, grid)) return { ...region, grid }
  const slice = region.slice === undefined ? undefined : indexOn(grid, from, 2, region.slice)
  const moved = (point: Point): Point =>
    point.map((place, axis) => placeOn(grid, from, axis, place)) as Point
  if (region.shape === 'polygon')
    return { ...region, grid, slice, points: region.points.map(moved) }
  const [x, y] = moved([region.x, region.y])
  const [right, bottom] = moved([region.x + region.width, region.y + region.height])
  return { ...region, grid, slice, x, y, width: right - x, height: bottom - y }
}

export function contains(region: Region, x: number, y: number): boolean {
  if (region.shape === 'polygon') return insidePolygon(region.points, x, y)
  const across = (x - region.x) / region.width,
    down = (y - region.y) / region.height
  return region.shape === 'rectangle'
    ? across >= 0 && across < 1 && down >= 0 && down < 1
    : (across - 0.5) ** 2 + (down - 0.5) ** 2 <= 0.25
}

/** By the even–odd rule. */
function insidePolygon(points: readonly Point[], x: number, y: number): boolean {
  let inside = false
  points.forEach(([x1, y1], i) => {
    const [x2, y2] = points[(i + 1) % points.length]
    if (y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1)) inside = !inside
  })
  return inside
}

/** The corners of a polygon that draws the region. */
export function outlineOf(region: Region): Point[] {
  if (region.shape === 'polygon') return region.points
  const { x, y, width, height } = region
  if (region.shape === 'rectangle')
    return [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ]
  return Array.from({ length: ELLIPSE_CORNERS }, (_, i) => {
    const angle = (2 * Math.PI * i) / ELLIPSE_CORNERS
    return [x + (width * (1 + Math.cos(angle))) / 2, y + (height * (1 + Math.sin(angle))) / 2]
  })
}

/** 1 inside the region, as [y, x], whatever its slice. */
export function planeMask(region: Region, width: number, height: number): Uint8Array {
  return new Uint8Array(width * height).map((_, i) =>
    Number(contains(region, (i % width) + 0.5, Math.floor(i / width) + 0.5)),
  )
}

/** 1 inside the region, as [z, y, x]. */
export function volumeMask(region: Region, [width, height, depth]: Vec3): Uint8Array {
  const plane = planeMask(region, width, height)
  const mask = new Uint8Array(plane.length * depth)
  for (let z = 0; z < depth; z++) if (z === (region.slice ?? z)) mask.set(plane, z * plane.length)
  return mask
}

/** All but `pixels` are NaN where the mask is empty. */
export function regionStatistics(
  values: ArrayLike<number>,
  mask: ArrayLike<number>,
): RegionStatistics {
  const inside = Float64Array.from(values).filter((_, i) => mask[i])
  const [min, max] = inside.length ? extent(inside) : [NaN, NaN]
  const average = mean(inside)
  const squares = sum(inside.map((value) => (value - average) ** 2))
  const deviation = inside.length ? Math.sqrt(squares / Math.max(1, inside.length - 1)) : NaN
  return { pixels: inside.length, mean: average, deviation, min, max }
}
