import { toRgba, type ColourMap } from '../../src/export/colour-maps.ts'
import type { Window } from '../../src/export/window.ts'
import type { Plane } from '../../src/scan/image.ts'

export interface Shading {
  window: Window
  colourMap: ColourMap
  /** Spreads the colours over the three decades below the top of the window. */
  isLog?: boolean
}

const LOG_RANGE = 1e-3

export function logWindow([low, high]: Window): Window {
  return [Math.max(low, LOG_RANGE * high), high]
}

export function shade(
  { width, height, values }: Plane,
  { window, colourMap, isLog }: Shading,
): ImageData {
  const [low, high] = logWindow(window)
  const pixels = isLog
    ? toRgba(
        values.map((value) => Math.log(Math.max(value, low))),
        [Math.log(low), Math.log(high)],
        colourMap,
      )
    : toRgba(values, window, colourMap)
  return new ImageData(pixels, width, height)
}
