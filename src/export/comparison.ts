// What `compare` writes: its table, and a figure of the error images.
import type { Comparison, NamedImage } from '../measure/compare.ts'
import type { Region } from '../measure/regions.ts'
import { planeOf, type Plane } from '../scan/image.ts'
import type { Figure, ImagePanel } from './figure/figure.ts'
import { numberedRegions } from './numbered-regions.ts'
import type { Table } from './table.ts'
import { differenceGain, sharedWindow } from './window.ts'

const METRICS = {
  rmse: 'RMSE',
  nrmse: 'NRMSE',
  psnr: 'PSNR (dB)',
  ssim: 'SSIM',
  imse: 'IMSE',
} as const
const METRIC_NAMES = Object.keys(METRICS) as (keyof typeof METRICS)[]

export function errorTable(comparisons: readonly Comparison[], reference: string): Table {
  return {
    title: `Errors against ${reference}`,
    columns: [
      { name: 'image', title: 'Image' },
      { name: 'roi', title: 'Region' },
      ...METRIC_NAMES.map((name) => ({ name, title: METRICS[name] })),
    ],
    rows: comparisons.map((entry) => [
      entry.image,
      entry.roi,
      ...METRIC_NAMES.map((name) => entry[name]),
    ]),
  }
}

/** The reference and each image, above their errors. All are laid out as the reference is. */
export function errorFigure(
  images: readonly NamedImage[],
  reference: NamedImage,
  slice: number,
  regions: readonly Region[],
): Figure {
  const sliceOf = ({ image: { values } }: NamedImage): Plane =>
    planeOf({ ...reference.image, values }, { frame: 0, echo: 0, slice })
  const [truth, ...planes] = [reference, ...images].map(sliceOf)
  const window = sharedWindow(truth.values)
  const errors = planes.map((plane) => ({
    ...plane,
    values: plane.values.map((value, i) => Math.abs(value - truth.values[i])),
  }))
  const gain = differenceGain(
    window,
    errors.map(({ values }) => values),
  )
  const barAt = (n: number, label: string): string | undefined =>
    n === images.length - 1 ? label : undefined
  const { regions: outlined, legend } = numberedRegions(regions, slice)
  return {
    columnTitles: [reference, ...images].map(({ name }) => name),
    rows: [
      [
        { kind: 'image', plane: truth, window, regions: outlined, caption: legend },
        ...planes.map((plane, n): ImagePanel => ({
          kind: 'image',
          plane,
          window,
          colourBar: barAt(n, 'Magnitude'),
        })),
      ],
      [
        null,
        ...errors.map((plane, n): ImagePanel => ({
          kind: 'image',
          plane,
          window: [0, window[1] / gain],
          colourMap: 'inferno',
          colourBar: barAt(n, 'Error'),
        })),
      ],
    ],
  }
}
