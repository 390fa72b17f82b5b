import { initWasm, Resvg } from '@resvg/resvg-wasm'
import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { textsOf, type Drawing, type Pixels } from '../../src/export/figure/drawing.ts'
import { encodeSvg, FONT_FAMILY } from '../../src/export/figure/svg.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { runsOf } from './fonts.ts'

const MOST_PIXELS = 2 ** 27

let started: Promise<void> | undefined

export async function rasterise(drawing: Drawing, widthPx: number): Promise<Pixels> {
  const heightPx = Math.ceil((widthPx * drawing.heightPt) / drawing.widthPt)
  if (widthPx * heightPx > MOST_PIXELS)
    throw new InputError(
      `The figure would have ${widthPx}×${heightPx} pixels, which is too many.`,
      'Lower its resolution, or write an SVG or a PDF.',
    )
  const binary = createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')
  await (started ??= initWasm(readFile(binary)))
  const runs = textsOf(drawing.shapes).flatMap(({ text, bold }) => runsOf(text, bold))
  const renderer = new Resvg(encodeSvg(drawing), {
    font: {
      fontBuffers: [...new Set(runs.map(({ face }) => face.bytes))],
      defaultFontFamily: FONT_FAMILY,
    },
    fitTo: { mode: 'width', value: widthPx },
    background: '#ffffff',
  })
  const image = renderer.render()
  const { width, height, pixels } = image
  image.free()
  renderer.free()
  return {
    width,
    height,
    rgba: new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length),
  }
}
