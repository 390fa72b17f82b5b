// Each renderer is loaded only when its format is asked for.
import { pictureRaster, textsOf, type Drawing } from '../../src/export/figure/drawing.ts'
import type { Figure } from '../../src/export/figure/figure.ts'
import { USUAL_DPI } from '../../src/export/figure/sizes.ts'
import { provenanceLine, type Provenance } from '../../src/export/provenance.ts'
import { warning, type Note } from '../../src/scan/notes.ts'
import { checkOutput, writeWhole } from '../output.ts'
import { formatOf } from './formats.ts'

export const FIGURE_FORMATS = ['.svg', '.pdf', '.png'] as const
type FigureFormat = (typeof FIGURE_FORMATS)[number]

interface RenderedFigure {
  content: string | Uint8Array
  notes: Note[]
}

export function checkFigurePath(path: string, sources: readonly string[] = []): void {
  formatOf(path, FIGURE_FORMATS, 'a figure')
  checkOutput(path, sources)
}

/** As SVG, PDF or PNG, by the name's ending. Returns what the user should know. */
export async function writeFigure(
  path: string,
  figure: Figure,
  provenance?: Provenance,
): Promise<Note[]> {
  const { content, notes } = await renderFigure(
    formatOf(path, FIGURE_FORMATS, 'a figure'),
    figure,
    provenance,
  )
  await writeWhole(path, content)
  return notes
}

async function renderFigure(
  format: FigureFormat,
  figure: Figure,
  provenance?: Provenance,
): Promise<RenderedFigure> {
  const { layOut } = await import('../../src/export/figure/lay-out.ts')
  const { lackingLetters, textWidth } = await import('./fonts.ts')
  const drawing = layOut(figure, textWidth)
  const metadata = provenance && provenanceLine(provenance)
  if (format === '.svg')
    return { content: (await import('./svg.ts')).drawSvg(drawing, metadata), notes: [] }
  const lacking = new Set(textsOf(drawing.shapes).flatMap(({ text }) => lackingLetters(text)))
  const advice = `No font on this computer has ${[...lacking].join(' ')}, so the figure shows boxes there. Install Noto Sans for that script, or write an SVG.`
  const content =
    format === '.pdf'
      ? await (await import('./pdf.ts')).drawPdf(drawing, metadata)
      : await drawPng(drawing, figure.size?.dpi ?? USUAL_DPI, metadata)
  return {
    content,
    notes:
      lacking.size > 0
        ? [warning('letters-without-font', advice, { values: { letters: [...lacking].join('') } })]
        : [],
  }
}

async function drawPng(drawing: Drawing, dpi: number, comment?: string): Promise<Uint8Array> {
  const { rasterise } = await import('./raster.ts')
  const { encodePng } = await import('../../src/export/png.ts')
  const pixels = await rasterise(drawing, Math.round((drawing.widthPt * dpi) / 72))
  return encodePng(pictureRaster(pixels), { comment, pixelMm: [25.4 / dpi, 25.4 / dpi] })
}
