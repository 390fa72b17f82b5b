import { createFont } from 'fonteditor-core'
import { textsOf, type Drawing } from '../../src/export/figure/drawing.ts'
import { encodeSvg } from '../../src/export/figure/svg.ts'
import { ownTypeface } from './fonts.ts'

/** With the letters that it uses embedded, so that it looks the same without the font installed. */
export function drawSvg(drawing: Drawing, metadata?: string): string {
  const byWeight = Map.groupBy(textsOf(drawing.shapes), ({ bold }) => bold ?? false)
  const fonts = Array.from(byWeight, ([bold, texts]) => ({
    bold,
    bytes: subsetOf(ownTypeface(bold).bytes, texts.map(({ text }) => text).join('')),
  }))
  return encodeSvg(drawing, { fonts, metadata })
}

function subsetOf(bytes: Uint8Array, text: string): Uint8Array {
  const subset = Array.from(new Set(text), (letter) => letter.codePointAt(0) ?? 0)
  const font = createFont(new Uint8Array(bytes).buffer, {
    type: 'ttf',
    subset,
    compound2simple: true,
  })
  return new Uint8Array(font.write({ type: 'ttf', toBuffer: false }) as ArrayBuffer)
}
