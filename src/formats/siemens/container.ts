// The measurements of a twix file, and the texts at the start of each.
import { readBytes, viewOf, type ByteSource } from '../../scan/files.ts'
import { byteSize } from '../../scan/notes.ts'
import { damaged } from '../damaged.ts'
import { twixLayout } from './signs.ts'

export interface Measurement {
  layout: 'vb' | 'vd'
  start: number
  /** Where the table says that it ends, if it says. */
  end?: number
  protocolName: string
}

interface MeasurementHeader {
  /** By name: Meas, MeasYaps, Dicom and others. They hold the patient's name, so nothing is copied whole. */
  texts: Map<string, string>
  firstBlock: number
}

const ENTRY_BYTES = 152
/** The patient's name lies before it. */
const PROTOCOL_NAME_AT = 88
/** Real headers take 0.4 to a few MB. */
const LONGEST_HEADER = 2 ** 26

function textOf(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes)
}

export function measurementsOf(source: ByteSource): Measurement[] {
  const head = readBytes(source, 0, 24)
  if (twixLayout(head) === 'vb') return [{ layout: 'vb', start: 0, protocolName: '' }]
  const count = viewOf(head).getUint32(4, true)
  const table = readBytes(source, 8, count * ENTRY_BYTES)
  if (table.length < count * ENTRY_BYTES)
    throw damaged(source.name, 'it ends within its table of measurements')
  return Array.from({ length: count }, (_, i) => {
    const entry = table.subarray(i * ENTRY_BYTES, (i + 1) * ENTRY_BYTES)
    const [start, length] = [8, 16].map((at) => Number(viewOf(entry).getBigUint64(at, true)))
    const [protocolName] = /^[ -~]*/.exec(textOf(entry.subarray(PROTOCOL_NAME_AT))) ?? ['']
    return { layout: 'vd', start, end: length > 0 ? start + length : undefined, protocolName }
  })
}

export function readHeader(source: ByteSource, { start }: Measurement): MeasurementHeader {
  if (start + 8 > source.size)
    throw damaged(
      source.name,
      `its measurement should start after ${byteSize(start)}, and the file has ${byteSize(source.size)}`,
    )
  const length = viewOf(readBytes(source, start, 4)).getUint32(0, true)
  if (length < 8 || length > LONGEST_HEADER || start + length > source.size)
    throw damaged(
      source.name,
      `its header claims ${byteSize(length)}, in a file of ${byteSize(source.size)}`,
    )
  const bytes = readBytes(source, start, length)
  const view = viewOf(bytes)
  const texts = new Map<string, string>()
  for (let left = view.getUint32(4, true), at = 8; left > 0; left--) {
    const nameEnd = bytes.indexOf(0, at)
    const size = nameEnd > at && nameEnd + 5 <= length ? view.getUint32(nameEnd + 1, true) : NaN
    const end = nameEnd + 5 + size
    if (!(end <= length)) throw damaged(source.name, 'a part of its header runs past the end')
    texts.set(textOf(bytes.subarray(at, nameEnd)), textOf(bytes.subarray(nameEnd + 5, end)))
    at = end
  }
  return { texts, firstBlock: start + length }
}
