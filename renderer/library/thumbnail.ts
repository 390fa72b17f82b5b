import { sharedWindow, toLevels } from '../../src/export/window.ts'
import type { ScanInfo } from '../../src/protocol/answers.ts'
import { middleSlice, planeOf, type Image } from '../../src/scan/image.ts'
import { AS_STORED } from '../../src/scan/orientation.ts'
import { framingOf } from '../images/cuts.ts'
import { shade } from '../images/shading.ts'
import { HOME, viewportOf, type Framing } from '../images/viewport.ts'

const SIDE = 72

/** A square of grey levels, as `PixelCanvas` takes it. */
export function squarePicture(levels: Uint8Array): { framing: Framing; pixels: ImageData } {
  const side = Math.floor(Math.sqrt(levels.length))
  const size = { width: side, height: side }
  const plane = { ...size, values: Float32Array.from(levels.subarray(0, side * side)) }
  return {
    framing: { ...size, spacing: [1, 1], isInMm: false, orientation: AS_STORED },
    pixels: shade(plane, { window: [0, 255], colourMap: 'grey' }),
  }
}

/** The middle slice as it is shown, in a square of grey levels, as base64. */
export function scanThumbnail(image: Image, scan: ScanInfo): string {
  const { width, height, values } = planeOf(image, { frame: 0, echo: 0, slice: middleSlice(image) })
  const { matrix } = viewportOf(framingOf(scan, image.matrix), HOME, { width: SIDE, height: SIDE })
  const toImage = matrix.inverse()
  const sampled = new Float32Array(SIDE * SIDE).map((_, i) => {
    const { x, y } = toImage.transformPoint({ x: (i % SIDE) + 0.5, y: Math.floor(i / SIDE) + 0.5 })
    return x >= 0 && x < width && y >= 0 && y < height
      ? values[Math.floor(y) * width + Math.floor(x)]
      : 0
  })
  return btoa(String.fromCharCode(...toLevels(sampled, sharedWindow(sampled), 255)))
}
