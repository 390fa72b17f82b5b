// Varian RPM and RGSC (.vxp): keys and values, among them the columns' names, and then [Data].
import { InputError } from '../../scan/input-error.ts'
import type { Recording } from './recording.ts'
import { parseTable } from './text-table.ts'

const DATA_MARK = /^\[Data\]/im
/** The amplitude is in cm, and the file's own factor takes it to mm. */
const USUAL_SCALE = 10

export function isVarianLog(text: string): boolean {
  const head = text.slice(0, 4096)
  return /^Data_layout=/im.test(head) && DATA_MARK.test(head)
}

export function readVarianLog(file: string, text: string): Recording {
  const start = text.search(DATA_MARK)
  const header = text.slice(0, start)
  const valueOf = (key: string): string =>
    new RegExp(`^${key}=(.*)`, 'im').exec(header)?.[1].trim() ?? ''
  const layout = valueOf('Data_layout').toLowerCase().split(/ *, */)
  const rows = header.replace(/.+/g, '') + text.slice(start).replace(DATA_MARK, '')
  const { columns, notes } = parseTable(file, rows, { separator: ',', decimalComma: false })
  const breathing = layout.indexOf('amplitude')
  if (breathing < 0 || breathing >= columns.length)
    throw new InputError(`${file} has no column of amplitudes.`, 'Export it again.')
  const scale = Number(valueOf('Scale_factor')) || USUAL_SCALE
  const rateHz = Number(valueOf('Samples_per_second'))
  const units: Record<string, string> = { amplitude: ' (mm)', timestamp: ' (ms)' }
  return {
    names: columns.map((_, i) => (layout.at(i) ?? '') + (units[layout[i]] ?? '')),
    columns: columns.with(
      breathing,
      columns[breathing].map((value) => Number((value * scale).toPrecision(12))),
    ),
    notes,
    stepS: rateHz > 0 ? 1 / rateHz : undefined,
    breathing,
  }
}
