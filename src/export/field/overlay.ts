// A displacement field over one picture, as arrows or as a coloured map.
import type { Point } from '../../measure/regions.ts'
import { clamp, extent, range } from '../../numerics/statistics.ts'
import type { Image, Plane } from '../../scan/image.ts'
import { orientPlane, orientPoint, type Orientation } from '../../scan/orientation.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { toRgba } from '../colour-maps.ts'
import { roundBelow } from '../figure/ticks.ts'
import { CUT_AXES, cutThrough, type Cut } from '../view.ts'
import { sharedWindow } from '../window.ts'

export const FIELD_STYLES = ['arrows', 'map'] as const
export const FIELD_COLOURS = 'inferno'

export interface FieldVolume {
  /** As `fieldImage` gives it. */
  image: Image
  voxelMm: Vec3
}

export interface FieldOverlay {
  /** The way that the deepest breath moves the tissue, in the picture's pixels. */
  arrows: [from: Point, to: Point][]
  /** How much longer the arrows are than the displacement. */
  gain: number
  /** The displacement's length in mm, through the plane too. 0 outside the body. */
  length: Plane
  largestMm: number
}

const ARROWS_ACROSS = 20
/** Of the picture's white. Where it is darker, no data speak for the field. */
const BODY_LEVEL = 0.1
/** Of the largest displacement. A shorter arrow would be all head. */
const SHORTEST_ARROW = 0.12
const MOST_OPAQUE = 0.6

/** `picture` is the same cut of the image, as stored. */
export function fieldOverlay(
  field: FieldVolume,
  picture: Plane,
  slice: number,
  cut: Cut = 'xy',
): FieldOverlay {
  const { width, height } = picture
  const along = range(3).map(
    (echo) => cutThrough(field.image, { frame: 0, echo, slice }, cut).values,
  )
  const least = BODY_LEVEL * sharedWindow(picture.values)[1]
  const values = picture.values.map((value, i) =>
    value > least ? Math.hypot(along[0][i], along[1][i], along[2][i]) : 0,
  )
  const largestMm = extent(values)[1] || 1
  const axes = CUT_AXES[cut].slice(0, 2)
  const pixelMm = axes.map((axis) => field.voxelMm[axis])
  const stepMm = Math.max(width * pixelMm[0], height * pixelMm[1]) / ARROWS_ACROSS
  const gain = Math.max(1, roundBelow(stepMm / largestMm))
  const arrows: FieldOverlay['arrows'] = []
  for (let y = stepMm / pixelMm[1] / 2; y < height; y += stepMm / pixelMm[1])
    for (let x = stepMm / pixelMm[0] / 2; x < width; x += stepMm / pixelMm[0]) {
      const i = Math.floor(y) * width + Math.floor(x)
      const [dx, dy] = axes.map((axis) => along[axis][i])
      if (values[i] > 0 && Math.hypot(dx, dy) > SHORTEST_ARROW * largestMm)
        arrows.push([
          [x, y],
          [x + (gain * dx) / pixelMm[0], y + (gain * dy) / pixelMm[1]],
        ])
    }
  return { arrows, gain, length: { width, height, values }, largestMm }
}

export function orientOverlay(overlay: FieldOverlay, orientation: Orientation): FieldOverlay {
  const place = (point: Point): Point => orientPoint(point, overlay.length, orientation)
  return {
    ...overlay,
    arrows: overlay.arrows.map(([from, to]) => [place(from), place(to)]),
    length: orientPlane(overlay.length, orientation),
  }
}

/** Lays the map over a picture's pixels, in place. What stays still keeps its grey. */
export function tint<Pixels extends Uint8ClampedArray>(
  rgba: Pixels,
  { length, largestMm }: FieldOverlay,
  breath = 1,
): Pixels {
  const shares = length.values.map((mm) => (Math.abs(breath) * mm) / largestMm)
  const colours = toRgba(shares, [0, 1], FIELD_COLOURS)
  shares.forEach((share, i) => {
    const opacity = MOST_OPAQUE * clamp(4 * share, 0, 1)
    for (let at = 4 * i; at < 4 * i + 3; at++) rgba[at] += opacity * (colours[at] - rgba[at])
  })
  return rgba
}

/** An arrow's shaft and the two strokes of its head, once its ends are on the page. */
export function arrowLines([x, y]: Point, tip: Point): Point[][] {
  const [dx, dy] = [0.35 * (x - tip[0]), 0.35 * (y - tip[1])]
  const barb = (side: number): Point => [tip[0] + dx - side * dy, tip[1] + dy + side * dx]
  return [
    [[x, y], tip],
    [barb(-0.55), tip, barb(0.55)],
  ]
}
