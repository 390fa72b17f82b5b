// The header of a P-file. Its exam section names the patient, and is never read.
import { readBytes, viewOf, type ByteSource } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { byteSize, rounded } from '../../scan/notes.ts'
import { damaged } from '../damaged.ts'

export const FLAG = {
  unchopped: 1,
  partialFourier: 16,
  volume: 64,
  phaseOversampling: 256,
  spiral: 1024,
  partialEcho: 2048,
}

export const CONVERT = 'Convert it to ISMRMRD with ge_to_ismrmrd, and open that.'

/** Where each field lies before revision 26, and from then on. */
const FIELDS = {
  samplesAt: [1468, 4],
  tableAt: [1480, 16],
  imageAt: [1504, 40],
  flags: [56, 132],
  passes: [64, 140],
  slices: [68, 144],
  echoes: [70, 146],
  views: [74, 150],
  extraViews: [78, 154],
  numberBytes: [82, 158],
  samples: [102, 178],
  storedViews: [104, 180],
  firstReceiver: [200, 264],
  lastReceiver: [202, 266],
  phaseFovShare: [868, 804],
  halfBandwidthKhz: [1644, 1532],
  passBytes: [1660, 1540],
}
const FIXED_BYTES = 1668
const IMAGE_BYTES = 1665

export type Header = Record<keyof typeof FIELDS | 'revision' | 'receivers', number>

export interface ImageSection {
  fovMm: number
  thicknessMm: number
  matrix: [read: number, phase: number]
  trS: number
  echoTimesS: [number, number]
  sequence: string
}

export function readHeader(source: ByteSource): Header {
  const { name } = source
  if (source.size < FIXED_BYTES) throw damaged(name, 'it ends within its header')
  const view = viewOf(readBytes(source, 0, FIXED_BYTES))
  const revision = view.getFloat32(0, true)
  if (!(revision >= 14 && revision < 28.0015))
    throw new InputError(
      revision > 0.5 && revision < 100
        ? `${name} is a GE P-file of revision ${rounded(revision, 5)}, and Stillscan reads revisions 14 to 28.001.`
        : `${name} does not start as a GE P-file of revision 14 or later does.`,
      CONVERT,
    )
  const read = (field: string, at: number): number => {
    if (field.endsWith('At')) return view.getUint32(at, true)
    if (field === 'passBytes') return Number(view.getBigUint64(at, true))
    return /Share|Khz/.test(field) ? view.getFloat32(at, true) : view.getUint16(at, true)
  }
  const fields = Object.fromEntries(
    Object.entries(FIELDS).map(([field, at]) => [field, read(field, at[revision < 26 ? 0 : 1])]),
  ) as Record<keyof typeof FIELDS, number>
  const header = { ...fields, revision, receivers: fields.lastReceiver - fields.firstReceiver + 1 }
  const { passes, slices, echoes, views, samples, receivers, numberBytes, samplesAt } = header
  if (
    Math.min(passes, slices, echoes, views, samples, receivers) < 1 ||
    views >= header.storedViews ||
    passes > slices ||
    ![2, 4].includes(numberBytes) ||
    samplesAt < FIXED_BYTES
  )
    throw damaged(name, 'the sizes in its header do not describe a scan')
  if (samplesAt > source.size)
    throw damaged(
      name,
      `its header claims ${byteSize(samplesAt)}, in a file of ${byteSize(source.size)}`,
    )
  return header
}

/** Its fields are where revisions 20 and 26 have them. Undefined if they make no sense there. */
export function readImageSection(source: ByteSource, header: Header): ImageSection | undefined {
  if (header.imageAt + IMAGE_BYTES > header.samplesAt) return undefined
  const bytes = readBytes(source, header.imageAt, IMAGE_BYTES)
  const view = viewOf(bytes)
  const [fovMm, thicknessMm, read, phase] = [304, 316, 680, 684].map((at) =>
    view.getFloat32(at, true),
  )
  const [trS, firstS, secondS] = [1056, 1064, 1068].map((at) => view.getInt32(at, true) / 1e6)
  const isSound =
    [read, phase].every((size) => Number.isInteger(size) && size >= 1 && size < 2 ** 16) &&
    fovMm >= 1 &&
    fovMm <= 2000 &&
    thicknessMm > 0 &&
    thicknessMm <= 2000 &&
    trS > 0
  if (!isSound) return undefined
  const [sequence] = String.fromCharCode(...bytes.subarray(1632)).split('\0')
  return { fovMm, thicknessMm, matrix: [read, phase], trS, echoTimesS: [firstS, secondS], sequence }
}
