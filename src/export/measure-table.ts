// The table of measures: errors against a reference, and the signal in each region.
import type { ErrorFigures } from '../measure/errors.ts'
import type { RegionRoles, SignalFigures } from '../measure/signal.ts'
import type { Column, Table } from './table.ts'

export const MEASURES = {
  rmse: { title: 'RMSE' },
  nrmse: { title: 'NRMSE', decimals: 3 },
  psnr: { title: 'PSNR (dB)', decimals: 1 },
  ssim: { title: 'SSIM', decimals: 3 },
  imse: { title: 'IMSE' },
  mean: { title: 'Mean' },
  sd: { title: 'SD' },
  area_mm2: { title: 'Area (mm²)', decimals: 0 },
  snr: { title: 'SNR', decimals: 1 },
  cnr: { title: 'CNR', decimals: 1 },
} satisfies Record<keyof (ErrorFigures & SignalFigures), Omit<Column, 'name'>>

export type MeasureName = keyof typeof MEASURES
export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[]

export type Measures = Partial<Record<MeasureName, number>>

/** `labels` gives the title of each leading column, by the key that the entries have for it. */
export function measureTable<Label extends string>(
  title: string,
  labels: Record<Label, string>,
  entries: readonly (Record<NoInfer<Label>, string> & Measures)[],
  names: readonly MeasureName[] = MEASURE_NAMES,
): Table {
  const keys = Object.keys(labels) as Label[]
  return {
    title,
    groupColumns: keys.length - 1,
    columns: [
      ...keys.map((name) => ({ name, title: labels[name] })),
      ...names.map((name) => ({ name, ...MEASURES[name] })),
    ],
    rows: entries.map((entry) => [
      ...keys.map((key) => entry[key]),
      ...names.map((name) => entry[name] ?? null),
    ]),
  }
}

/** For a caption. */
export function ratiosInWords({ noise, contrast }: RegionRoles, names: MeasureName[]): string {
  const sigma = noise === undefined ? undefined : `the SD in ${noise}`
  return [
    names.includes('snr') && `SNR is a region's mean over ${sigma ?? 'its SD'}.`,
    names.includes('cnr') &&
      contrast !== undefined &&
      `CNR is the difference of its mean from that in ${contrast}, over ${sigma ?? 'the root mean square of their SDs'}.`,
  ]
    .filter(Boolean)
    .join(' ')
}
