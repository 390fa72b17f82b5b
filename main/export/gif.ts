import gifenc from 'gifenc/dist/gifenc.js'
import { range } from '../../src/numerics/statistics.ts'
import { bytesOf } from '../../src/scan/files.ts'
import type { Pixels } from '../../src/export/figure/drawing.ts'

/** Most of a GIF's 256 colours are greys, so that the images show no bands. */
const GREYS = 192
const COLOURS = 63
const UNCHANGED = 255
const KEEP_FRAME = 1
const LAST_FRAME_MS = 2000

/** It loops, and rests on its last frame. */
export async function encodeGif(
  frames: AsyncIterable<Pixels>,
  count: number,
  perSecond: number,
): Promise<Uint8Array> {
  const gif = gifenc.GIFEncoder()
  let before: Pixels | undefined
  let written = 0
  for await (const frame of frames) {
    const { indices, palette } = indexed(frame, before)
    gif.writeFrame(indices, frame.width, frame.height, {
      palette,
      delay: ++written === count ? LAST_FRAME_MS : 1000 / perSecond,
      transparent: before !== undefined,
      transparentIndex: UNCHANGED,
      dispose: KEEP_FRAME,
    })
    before = frame
  }
  gif.finish()
  return gif.bytes()
}

function indexed({ rgba }: Pixels, before?: Pixels): { indices: Uint8Array; palette: number[][] } {
  const pixels = new Uint32Array(rgba.buffer)
  const earlier = before && new Uint32Array(before.rgba.buffer)
  const indices = new Uint8Array(pixels.length).fill(UNCHANGED)
  const coloured: number[] = []
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] === earlier?.[i]) continue
    const red = rgba[4 * i]
    if (red === rgba[4 * i + 1] && red === rgba[4 * i + 2])
      indices[i] = Math.round((red * (GREYS - 1)) / 255)
    else coloured.push(i)
  }
  const sample = bytesOf(Uint32Array.from(coloured, (i) => pixels[i]))
  const colours = coloured.length > 0 ? gifenc.quantize(sample, COLOURS) : []
  if (coloured.length > 0)
    gifenc
      .applyPalette(sample, colours)
      .forEach((index, n) => (indices[coloured[n]] = GREYS + index))
  const grey = (level: number): number[] => range(3).fill(Math.round((255 * level) / (GREYS - 1)))
  return {
    indices,
    palette: range(256).map((i) => (i < GREYS ? grey(i) : (colours[i - GREYS] ?? grey(0)))),
  }
}
