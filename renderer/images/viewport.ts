// From an image's pixels to a pane's.
import { clamp } from '../../src/numerics/statistics.ts'
import type { Orientation } from '../../src/scan/orientation.ts'

export interface Size {
  width: number
  height: number
}

/** The offsets are in lengths of the fitted image, so that panes of any size show the same part. */
export interface Camera {
  zoom: number
  x: number
  y: number
}

export interface Framing extends Size {
  /** A pixel's width and height, in mm if `isInMm`. */
  spacing: [number, number]
  isInMm: boolean
  orientation: Orientation
}

/** The height of a pane's title and footer. */
export const PANE_CHROME_PX = 52
export const HOME: Camera = { zoom: 1, x: 0, y: 0 }

/** Keeps still the point `about`, which is measured from the pane's centre like the offsets. */
export function zoomed({ zoom, x, y }: Camera, factor: number, about = { x: 0, y: 0 }): Camera {
  const change = clamp(zoom * factor, 0.5, 64) / zoom
  return {
    zoom: zoom * change,
    x: about.x + (x - about.x) * change,
    y: about.y + (y - about.y) * change,
  }
}

/** The picture's size as shown, in the unit of its spacing. */
export function shownSize({ width, height, spacing, orientation }: Framing): Size {
  const [across, down] = [width * spacing[0], height * spacing[1]]
  return orientation.transpose ? { width: down, height: across } : { width: across, height: down }
}

export interface Viewport {
  /** From image pixels to the pane's CSS pixels. */
  matrix: DOMMatrix
  /** CSS pixels for each unit of the spacing. */
  scale: number
  /** CSS pixels for each unit of the camera's offsets. */
  fittedPx: number
}

export function viewportOf(framing: Framing, camera: Camera, pane: Size): Viewport {
  const { transpose, flipAcross, flipDown } = framing.orientation
  const shown = shownSize(framing)
  const fit = Math.min(pane.width / shown.width, pane.height / shown.height)
  const [scale, fittedPx] = [fit * camera.zoom, fit * Math.max(shown.width, shown.height)]
  const matrix = new DOMMatrix()
    .translate(pane.width / 2 + camera.x * fittedPx, pane.height / 2 + camera.y * fittedPx)
    .scale(flipAcross ? -scale : scale, flipDown ? -scale : scale)
    .multiply(new DOMMatrix(transpose ? [0, 1, 1, 0, 0, 0] : undefined))
    .scale(...framing.spacing)
    .translate(-framing.width / 2, -framing.height / 2)
  return { matrix, scale, fittedPx }
}
