import { uncorrectedRecipe } from '../../pipeline/recipe.ts'
import { note, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { Figure, Panel } from '../figure/figure.ts'
import { SIZES, type PageSize } from '../figure/sizes.ts'
import { rowsWithFrames } from './every-frame.ts'
import { densityPanel, kspacePanel, trajectoryPanel } from './kspace-panels.ts'
import type { Layout, LayoutPanel } from './layout.ts'
import { posePlot, tracePlot } from './motion-plots.ts'
import { differencePanel, imagePanel, shadingOf, type Shading } from './pictures.ts'
import { profilePlot } from './profile-plot.ts'
import { Sources, type FigureData } from './sources.ts'

/** Fills a layout with one scan's data. The notes are those of the recipe's own reconstruction. */
export async function resolveLayout(
  layout: Layout,
  data: FigureData,
): Promise<{ figure: Figure; notes: Note[] }> {
  const sources = new Sources(layout, data)
  const result = await sources.result({ of: 'corrected' })
  const filled = await rowsWithFrames(sources)
  const pictures = filled
    .flat()
    .filter((panel) => panel?.show === 'image' || panel?.show === 'difference')
  const isIdle =
    JSON.stringify(data.recipe) === JSON.stringify(uncorrectedRecipe(data.recipe)) &&
    pictures.some((panel) => panel.of === 'corrected' && !panel.with)
  const notes = [
    ...result.notes,
    ...(isIdle
      ? [
          note(
            'nothing-corrected',
            'No correction was asked for (--motion), so the corrected image is the uncorrected one.',
            { remedies: ask('motion') },
          ),
        ]
      : []),
  ]
  const shading = await shadingOf(pictures, sources)
  const rows: Figure['rows'] = []
  for (const panels of filled.filter((row) => row.length > 0)) {
    const row: (Panel | null)[] = []
    for (const panel of panels) row.push(panel && (await resolvePanel(panel, sources, shading)))
    rows.push(row)
  }
  const { title, columnTitles, rowTitles } = layout
  const letters = layout.letters && filled.flat().filter(Boolean).length > 1
  return { figure: { title, size: pageOf(layout), letters, columnTitles, rowTitles, rows }, notes }
}

function pageOf({ size, widthMm, heightMm, fontPt, dpi }: Layout): PageSize {
  const preset = SIZES[size]
  return {
    widthMm: widthMm ?? preset.widthMm,
    heightMm: heightMm ?? preset.heightMm,
    fixedHeight: preset.fixedHeight,
    fontPt: fontPt ?? preset.fontPt,
    leastFontPt: fontPt ?? preset.leastFontPt,
    dpi,
  }
}

async function resolvePanel(
  panel: LayoutPanel,
  sources: Sources,
  shading: Shading,
): Promise<Panel> {
  switch (panel.show) {
    case 'image':
      return imagePanel(panel, sources, shading)
    case 'difference':
      return differencePanel(panel, sources, shading)
    case 'profile':
      return profilePlot(panel, sources, shading)
    case 'kspace':
      return kspacePanel(panel, sources)
    case 'trajectory':
      return trajectoryPanel(panel, sources)
    case 'density':
      return densityPanel(panel, sources)
    case 'trace':
    case 'poses': {
      const { scan, correction, image } = await sources.result({ of: 'corrected' })
      const plot =
        panel.show === 'trace'
          ? tracePlot(scan, correction)
          : posePlot(scan, correction, image.matrix)
      return { ...plot, title: panel.title, span: panel.span }
    }
  }
}
