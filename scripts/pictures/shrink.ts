import { decode, encode } from 'fast-png'
import gifenc from 'gifenc/dist/gifenc.js'

/** Greys get their own part of the palette, or the images would come out in bands. */
const GREYS = Array.from({ length: 86 }, (_, n) => [3 * n, 3 * n, 3 * n])

/** The same picture in 256 colours, which takes about a third of the bytes. */
export function shrink(png: Uint8Array): Uint8Array {
  const { width, height, channels, data } = decode(png)
  const pixels = Array.from({ length: width * height }, (_, p) =>
    [0, 1, 2].map((part) => data[channels * p + (channels < 3 ? 0 : part)]),
  )
  const coloured = pixels.filter(([red, green, blue]) => red !== green || green !== blue)
  const rgba = Uint8Array.from(coloured.flatMap((colour) => [...colour, 255]))
  const palette = [...GREYS, ...(rgba.length > 0 ? gifenc.quantize(rgba, 256 - GREYS.length) : [])]
  const known = new Map<number, number>()
  const indices = Uint8Array.from(pixels, ([red, green, blue]) => {
    const key = (red << 16) | (green << 8) | blue
    const index = known.get(key) ?? nearest(palette, red, green, blue)
    known.set(key, index)
    return index
  })
  return encode({ width, height, channels: 1, palette, data: indices }, { zlib: { level: 9 } })
}

function nearest(palette: number[][], red: number, green: number, blue: number): number {
  const distances = palette.map(([r, g, b]) => Math.hypot(r - red, g - green, b - blue))
  return distances.indexOf(Math.min(...distances))
}
