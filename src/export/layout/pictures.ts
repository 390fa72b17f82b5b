// Images and differences. All share one scale, on which the top of the window is 1.
import { errorFigures } from '../../measure/errors.ts'
import { gridOf } from '../../measure/grid.ts'
import { outlineOf, regionOn, type Point, type Region } from '../../measure/regions.ts'
import type { Plane } from '../../scan/image.ts'
import { InputError } from '../../scan/input-error.ts'
import { orientPoint } from '../../scan/orientation.ts'
import { fieldUnit, shownOverlay } from '../field/of-result.ts'
import type { ImagePanel } from '../figure/figure.ts'
import { numberLabel } from '../figure/ticks.ts'
import { shownPixelMm } from '../image/subject.ts'
import { numberedRegions } from '../numbered-regions.ts'
import { orientationOf, type View } from '../view.ts'
import { sharedWindow, whiteOf, type Window } from '../window.ts'
import { SOURCE_TITLES, type PanelOf, type Source } from './layout.ts'
import type { Processed, Sources } from './sources.ts'

type PicturePanel = PanelOf<'image' | 'difference'>

export interface Shading {
  window: Window
  gain: number
}

export function intensityLabel({ data }: Sources): string {
  return data.recipe.dixon === 'fat-fraction' ? 'Fat fraction' : 'Magnitude (a.u.)'
}

export async function imagePanel(
  panel: PanelOf<'image'>,
  sources: Sources,
  shading: Shading,
): Promise<ImagePanel> {
  const plane = await sources.plane(panel, panel.slice)
  const window = panel.ownWindow ? sharedWindow(plane.values) : shading.window
  const white = whiteOf(window)
  const marks = await marksOf(panel, plane, sources)
  return {
    ...marks,
    title: panel.title ?? SOURCE_TITLES[panel.of],
    plane: { ...plane, values: plane.values.map((value) => value / white) },
    window: [window[0] / white, window[1] / white],
    colourMap: panel.colourMap,
    colourBar: panel.colourBar ? intensityLabel(sources) : undefined,
    ...(panel.field && (await fieldMarks(panel, panel.field, sources, marks.caption))),
  }
}

/** The field is always that of the corrected image. A map takes the colour bar for its own. */
async function fieldMarks(
  panel: PanelOf<'image'>,
  style: NonNullable<PanelOf<'image'>['field']>,
  sources: Sources,
  caption?: string,
): Promise<Partial<ImagePanel>> {
  const source = { of: 'corrected', with: panel.with } as const
  const { layout } = sources
  const result = await sources.result(source)
  const index = { slice: await sources.sliceOf(source, panel.slice), echo: layout.echo, frame: 0 }
  const overlay = shownOverlay(result, index, layout)
  const field = { style, overlay }
  if (style === 'map') return { field, colourBar: `Displacement (${fieldUnit(result)})` }
  const scale = overlay.gain > 1 ? `Arrows\u00a0×${overlay.gain}` : 'Arrows to scale'
  return { field, caption: [caption, scale].filter(Boolean).join('; ') }
}

export async function differencePanel(
  panel: PanelOf<'difference'>,
  sources: Sources,
  { window, gain }: Shading,
): Promise<ImagePanel> {
  const plane = await differenceOf(panel, sources)
  const white = whiteOf(window)
  const name = subtrahendOf(panel, sources).of === 'reference' ? 'Error' : 'Difference'
  const amplified = `${name} ×${numberLabel(gain)}`
  return {
    ...(await marksOf(panel, plane, sources)),
    title: panel.title ?? (panel.colourBar ? name : amplified),
    plane: {
      ...plane,
      values: plane.values.map((value) => (panel.signed ? value : Math.abs(value)) / white),
    },
    window: [panel.signed ? -1 / gain : 0, 1 / gain],
    colourMap: panel.colourMap ?? (panel.signed ? 'diverging' : 'inferno'),
    // Its ticks are true values, on the scale of the images, so it names no gain.
    colourBar: panel.colourBar ? `${name} (a.u.)` : undefined,
  }
}

function subtrahendOf(
  { of, minus, with: changes }: PanelOf<'difference'>,
  { data }: Sources,
): Source {
  if (minus) return { of: minus }
  if (data.reference && of !== 'reference') return { of: 'reference' }
  return { of: (of === 'corrected') === !changes ? 'uncorrected' : 'corrected' }
}

export async function differenceOf(panel: PanelOf<'difference'>, sources: Sources): Promise<Plane> {
  const plane = await sources.plane(panel, panel.slice)
  const other = await sources.plane(subtrahendOf(panel, sources), panel.slice)
  if (plane.width !== other.width || plane.height !== other.height)
    throw new InputError(
      `The layout subtracts an image of ${other.width}×${other.height} from one of ${plane.width}×${plane.height}.`,
      'Give both panels the same matrix.',
    )
  return { ...plane, values: plane.values.map((value, i) => value - other.values[i]) }
}

async function marksOf(
  panel: PicturePanel,
  { width, height }: Plane,
  sources: Sources,
): Promise<Omit<ImagePanel, 'plane'>> {
  const result = await sources.result(panel)
  const slice = await sources.sliceOf(panel, panel.slice)
  const { layout } = sources
  const isOutlined = panel.regions && (layout.plane ?? 'xy') === 'xy'
  const { regions, legend } = numberedRegions(
    isOutlined
      ? layout.regions.map((region) => regionOn(gridOf(result.scan, result.image.matrix), region))
      : [],
    slice,
  )
  const errors = panel.errors ? await errorCaption(panel, sources) : undefined
  const inPixels = ([x, y]: Point): Point => [x * width, y * height]
  const { inset } = panel
  return {
    kind: 'image',
    span: panel.span,
    caption: [errors, legend].filter(Boolean).join('; ') || undefined,
    pixelMm: shownPixelMm(result.scan, result.image.matrix, layout),
    scaleBar: panel.scaleBar,
    regions: regions.map((region) => shownRegion(region, result, layout)),
    arrows: panel.arrows.map(({ from, to, label }) => ({
      from: inPixels(from),
      to: inPixels(to),
      label,
    })),
    inset: inset && {
      x: (inset.x - inset.size / 2) * width,
      y: (inset.y - inset.size / 2) * height,
      width: inset.size * width,
      height: inset.size * height,
    },
  }
}

async function errorCaption(panel: PicturePanel, sources: Sources): Promise<string | undefined> {
  if (!sources.data.reference || panel.of === 'reference') return undefined
  const { values, width, height } = await sources.plane(panel, panel.slice)
  const reference = await sources.plane({ of: 'reference', with: panel.with }, panel.slice)
  const { nrmse, ssim } = errorFigures(values, reference.values, width, height)()
  return `NRMSE\u00a0${nrmse.toFixed(3)}, SSIM\u00a0${ssim.toFixed(3)}`
}

function shownRegion(region: Region, { scan, image: { matrix } }: Processed, view: View): Region {
  const [stored, orientation] = [
    { width: matrix[0], height: matrix[1] },
    orientationOf(scan.geometry, view),
  ]
  const points = outlineOf(region).map((point) => orientPoint(point, stored, orientation))
  return { shape: 'polygon', name: region.name, points }
}
