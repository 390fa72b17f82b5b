// What a laid-out figure consists of. Lengths are in points, from the top left corner.
import type { Point } from '../../measure/regions.ts'
import type { Raster } from '../png.ts'

export interface Box {
  x: number
  y: number
  width: number
  height: number
}

export interface PathShape {
  kind: 'path'
  lines: Point[][]
  closed?: boolean
  stroke?: string
  fill?: string
  widthPt?: number
  dashed?: boolean
}

interface DotsShape {
  kind: 'dots'
  centres: Point[]
  radiusPt: number
  fill: string
}

export interface TextShape {
  kind: 'text'
  text: string
  /** On the baseline. */
  at: Point
  anchor: 'start' | 'middle' | 'end'
  sizePt: number
  fill: string
  bold?: boolean
  /** Reads from the bottom up. */
  turned?: boolean
}

export interface Pixels {
  width: number
  height: number
  rgba: Uint8ClampedArray
}

export interface PictureShape extends Pixels {
  kind: 'picture'
  box: Box
}

interface ClipShape {
  kind: 'clip'
  box: Box
  shapes: Shape[]
}

export type Shape = PathShape | DotsShape | TextShape | PictureShape | ClipShape

export interface Drawing {
  widthPt: number
  heightPt: number
  title?: string
  shapes: Shape[]
}

export const INK = '#1a1a1a'
export const DASH_IN_WIDTHS = [4, 2.5]
/** Below this size, pixels are too small to tell apart in print, and are better averaged. */
const SHARP_PIXEL_PT = 0.45

export function hasSharpPixels({ box, width, height }: PictureShape): boolean {
  return Math.min(box.width / width, box.height / height) >= SHARP_PIXEL_PT
}

export function rectangle(
  { x, y, width, height }: Box,
  paint: Pick<PathShape, 'stroke' | 'fill' | 'widthPt'>,
): PathShape {
  const corners: Point[] = [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ]
  return { kind: 'path', lines: [corners], closed: true, ...paint }
}

export function segment(from: Point, to: Point, stroke: string, widthPt: number): PathShape {
  return { kind: 'path', lines: [[from, to]], stroke, widthPt }
}

export function textsOf(shapes: readonly Shape[]): TextShape[] {
  return shapes.flatMap((shape) => {
    if (shape.kind === 'clip') return textsOf(shape.shapes)
    return shape.kind === 'text' ? [shape] : []
  })
}

/** A length to a hundredth of a point. */
export function short(value: number): number {
  return Math.round(100 * value) / 100
}

/** In SVG's path syntax. */
export function pathData({ lines, closed }: PathShape): string {
  const corners = (line: Point[]): string =>
    line.map(([x, y]) => `${short(x)} ${short(y)}`).join('L')
  return lines.map((line) => `M${corners(line)}${closed ? 'Z' : ''}`).join('')
}

/** Without alpha, and grey if it has no colour, so that journals print it with black ink alone. */
export function pictureRaster({ width, height, rgba }: Pixels): Raster {
  let channels: 1 | 3 = 1
  for (let at = 0; at < rgba.length && channels === 1; at += 4)
    if (rgba[at] !== rgba[at + 1] || rgba[at] !== rgba[at + 2]) channels = 3
  const data = new Uint8Array(width * height * channels)
  for (let i = 0, at = 0; at < rgba.length; at += 4)
    for (let channel = 0; channel < channels; channel++) data[i++] = rgba[at + channel]
  return { width, height, channels, data }
}
