import { toRgba, type ColourMap } from '../../src/export/colour-maps.ts'
import { toLevels, type Window } from '../../src/export/window.ts'
import type { Plane } from '../../src/scan/image.ts'

export interface Shading {
  window: Window
  /** `signed` is black in the middle, so that a small difference does not glare beside the images. */
  colourMap: ColourMap | 'signed'
  /** Spreads the colours over the three decades below the top of the window. */
  isLog?: boolean
}

const LOG_RANGE = 1e-3
const BELOW = [90, 175, 255]
const ABOVE = [255, 150, 80]

export function logWindow([low, high]: Window): Window {
  return [Math.max(low, LOG_RANGE * high), high]
}

export function shade({ width, height, values }: Plane, shading: Shading): ImageData {
  return new ImageData(coloursOf(values, shading), width, height)
}

export function coloursOf(
  values: Float32Array,
  { window, colourMap, isLog }: Shading,
): Uint8ClampedArray<ArrayBuffer> {
  if (isLog) {
    const [low, high] = logWindow(window)
    const logs = values.map((value) => Math.log(Math.max(value, low)))
    return coloursOf(logs, { colourMap, window: [Math.log(low), Math.log(high)] })
  }
  if (colourMap !== 'signed') return toRgba(values, window, colourMap)
  const pixels = new Uint8ClampedArray(4 * values.length).fill(255)
  toLevels(values, window, 510).forEach((level, i) => {
    const colour = level < 255 ? BELOW : ABOVE
    for (let c = 0; c < 3; c++) pixels[4 * i + c] = (colour[c] * Math.abs(level - 255)) / 255
  })
  return pixels
}
