import { uncorrectedRecipe } from '../../pipeline/recipe.ts'
import { note, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { Figure, Panel } from '../figure/figure.ts'
import { SIZES, type PageSize } from '../figure/sizes.ts'
import { rowsWithFrames } from './every-frame.ts'
import { withInsetsSpread } from './insets.ts'
import { densityPanel, kspacePanel, trajectoryPanel } from './kspace-panels.ts'
import type { Layout, LayoutPanel } from './layout.ts'
import { posePlot, tracePlot } from './motion-plots.ts'
import { panelSources, type ScanData } from './panel-sources.ts'
import { differencePanel, imagePanel, type Shading } from './pictures.ts'
import { profilePlot } from './profile-plot.ts'
import { scansIn, titleOfRow, withTitlesAbove } from './several-scans.ts'
import { shadingsOf } from './shadings.ts'
import type { Sources } from './sources.ts'

/** Fills a layout with the scans' data. The notes are those of each recipe's own reconstruction. */
export async function resolveLayout(
  layout: Layout,
  scans: readonly ScanData[],
): Promise<{ figure: Figure; notes: Note[] }> {
  const sourcesOf = panelSources(layout, scans)
  const filled = await rowsWithFrames(layout, sourcesOf)
  const grid = withInsetsSpread(filled.filter((row) => row.length > 0))
  const placed = grid.flatMap((panels, row) =>
    panels.flatMap((panel, n) => (panel ? [{ panel, row, n, sources: sourcesOf(panel) }] : [])),
  )
  const shown = scansIn(layout)
  const notes: Note[] = []
  for (const scan of shown) {
    const own = placed.filter(({ panel }) => (panel.scan ?? 0) === scan).map(({ panel }) => panel)
    const { name } = scans[scan]
    for (const one of await notesOf(own, sourcesOf({ scan })))
      notes.push(
        shown.length > 1 && one.code !== IDLE.code && !one.text.includes(name)
          ? { ...one, text: `${name}: ${one.text}` }
          : one,
      )
  }
  const shadings = await shadingsOf(layout, placed)
  const rows: Figure['rows'] = grid.map((panels) => panels.map(() => null))
  for (const [i, { panel, row, n, sources }] of placed.entries())
    rows[row][n] = await resolvePanel(named(panel), sources, shadings[i])
  const { title, columnTitles, rowTitles } = layout
  const letters = layout.letters && placed.length > 1
  const figure = { title, size: pageOf(layout), letters, columnTitles, rowTitles, rows }
  if (shown.length === 1) return { figure, notes }
  const names = grid.map((row, n) => rowTitles[n] || titleOfRow(row, (scan) => scans[scan].name))
  return { figure: withTitlesAbove({ ...figure, rowTitles: names }), notes }
}

const IDLE = note(
  'nothing-corrected',
  'No correction was asked for (--motion), so the corrected image is the uncorrected one.',
  { remedies: ask('motion') },
)

async function notesOf(panels: readonly LayoutPanel[], sources: Sources): Promise<Note[]> {
  const { recipe } = sources.data
  const isIdle =
    JSON.stringify(recipe) === JSON.stringify(uncorrectedRecipe(recipe)) &&
    panels.some((one) => 'arrows' in one && one.of === 'corrected' && !one.with && !one.result)
  return [...(await sources.result({ of: 'corrected' })).notes, ...(isIdle ? [IDLE] : [])]
}

/** The image of a kept result bears its name. */
function named(panel: LayoutPanel): LayoutPanel {
  return panel.show === 'image' && panel.of === 'corrected'
    ? { ...panel, title: panel.title ?? panel.result }
    : panel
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
