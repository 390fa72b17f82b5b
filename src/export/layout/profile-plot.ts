import { range } from '../../numerics/statistics.ts'
import type { LineSeries, PlotPanel } from '../figure/figure.ts'
import { shownPixelMm } from '../image/subject.ts'
import { whiteOf } from '../window.ts'
import { SOURCE_TITLES, SOURCES, type PanelOf } from './layout.ts'
import { intensityLabel, type Shading } from './pictures.ts'
import type { Sources } from './sources.ts'

const LOOKS = {
  uncorrected: { colour: 1 },
  corrected: { colour: 0 },
  reference: { colour: 6, dashed: true },
}

/** The images along one row or column of the picture, on the scale that they are shown at. */
export async function profilePlot(
  panel: PanelOf<'profile'>,
  sources: Sources,
  shading: Shading,
): Promise<PlotPanel> {
  const isRow = panel.along === 'row'
  const lines: NonNullable<typeof panel.lines> =
    panel.lines ??
    SOURCES.filter((of) => of !== 'reference' || sources.data.reference).map((of) => ({ of }))
  const { scan, image } = await sources.result({ of: 'corrected' })
  const pixelMm = shownPixelMm(scan, image.matrix, sources.layout)?.[isRow ? 0 : 1]
  const white = whiteOf(shading.window)
  const series: LineSeries[] = []
  for (const line of lines) {
    const { width, height, values } = await sources.plane(line)
    const [length, across] = isRow ? [width, height] : [height, width]
    const at = Math.min(across - 1, Math.floor(panel.at * across))
    series.push({
      kind: 'line',
      label: line.label ?? SOURCE_TITLES[line.of],
      x: range(length).map((i) => (i - Math.floor(length / 2)) * (pixelMm ?? 1)),
      y: range(length).map((i) => values[isRow ? at * width + i : i * width + at] / white),
      ...(panel.lines ? {} : LOOKS[line.of]),
    })
  }
  return {
    kind: 'plot',
    title: panel.title,
    span: panel.span,
    aspect: panel.span > 1 ? 0.25 : undefined,
    x: { label: `Along the ${panel.along} (${pixelMm ? 'mm' : 'px'})` },
    y: { label: intensityLabel(sources) },
    series,
  }
}
