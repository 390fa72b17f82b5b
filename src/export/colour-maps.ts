import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolateRdBu,
  interpolateSinebow,
  interpolateViridis,
} from 'd3-scale-chromatic'
import { range } from '../numerics/statistics.ts'
import { toLevels, type Window } from './window.ts'

/** `diverging` is blue below the middle and red above it; `cyclic` is for phase. */
export const COLOUR_MAPS = [
  'grey',
  'viridis',
  'magma',
  'inferno',
  'cividis',
  'diverging',
  'cyclic',
] as const
export type ColourMap = (typeof COLOUR_MAPS)[number]

const SCALES: Record<ColourMap, (share: number) => string> = {
  grey: (share) =>
    `rgb(${range(3)
      .fill(Math.round(255 * share))
      .join()})`,
  viridis: interpolateViridis,
  magma: interpolateMagma,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  diverging: (share) => interpolateRdBu(1 - share),
  cyclic: interpolateSinebow,
}

const tables = new Map<ColourMap, Uint8Array>()

/** 256 colours, as [level, red green blue]. */
function colourTable(map: ColourMap): Uint8Array {
  const table =
    tables.get(map) ?? Uint8Array.from(range(256).flatMap((i) => channels(SCALES[map](i / 255))))
  tables.set(map, table)
  return table
}

/** The colour of one value, as #rrggbb. */
export function colourOf(value: number, window: Window, map: ColourMap): string {
  const at = 3 * toLevels([value], window, 255)[0]
  const parts = [...colourTable(map).subarray(at, at + 3)]
  return `#${parts.map((part) => part.toString(16).padStart(2, '0')).join('')}`
}

/** Opaque RGBA pixels, as a canvas takes them. */
export function toRgba(
  values: ArrayLike<number>,
  window: Window,
  map: ColourMap,
): Uint8ClampedArray<ArrayBuffer> {
  const table = colourTable(map)
  const levels = toLevels(values, window, 255)
  const pixels = new Uint8ClampedArray(4 * levels.length).fill(255)
  for (let i = 0; i < levels.length; i++)
    for (let channel = 0; channel < 3; channel++)
      pixels[4 * i + channel] = table[3 * levels[i] + channel]
  return pixels
}

function channels(colour: string): number[] {
  return colour.startsWith('#')
    ? [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
    : (colour.match(/\d+/g) ?? []).map(Number)
}
