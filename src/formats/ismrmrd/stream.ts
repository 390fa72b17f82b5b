// ISMRMRD's stream: messages one after another, each led by a 16-bit number that says what it is.
import { bytesOf, readBytes, viewOf, type ByteSource, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Scan } from '../../scan/scan.ts'
import { MOST_RECORDS } from '../core/records.ts'
import { damaged } from '../damaged.ts'
import type { ReaderOptions } from '../read-options.ts'
import { recordParser, type Acquisition } from './acquisitions.ts'
import { ismrmrdScan, type Contents } from './ismrmrd-scan.ts'
import { RESPIRATORY, type Piece } from './waveforms.ts'

const ID = { file: 1, config: 2, header: 3, close: 4, text: 5 }
const DATA_ID = { acquisition: 1008, image: 1022, waveform: 1026 }
const BYTES = { file: 1024, acquisition: 340, image: 198, waveform: 40 }
const LONGEST_XML = 2 ** 26
/** Of one pixel, by an image's data type. */
const PIXEL_BYTES = [NaN, 2, 2, 4, 4, 4, 8, 8, 16]

/** Where the fields of an acquisition's header lie. Its trajectory and its samples follow it. */
const FIELDS = {
  ...{ flags: 2, acquisition_time_stamp: 18, number_of_samples: 34, active_channels: 38 },
  ...{ discard_pre: 168, discard_post: 170, center_sample: 172, encoding_space_ref: 174 },
  ...{ trajectory_dimensions: 176, sample_time_us: 178, position: 182, read_dir: 194 },
  ...{ phase_dir: 206, slice_dir: 218, kspace_encode_step_1: 242, kspace_encode_step_2: 244 },
  ...{ average: 246, slice: 248, contrast: 250, phase: 252, repetition: 254, set: 256 },
  ...{ segment: 258, user: 260, traj: -1, data: -2 },
}

export function readStream(
  source: ByteSource,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  return ismrmrdScan(source, readMessages(source), files, options)
}

function floatCounts(head: DataView): [points: number, data: number] {
  const word = (at: number): number => head.getUint16(at, true)
  const samples = word(FIELDS.number_of_samples)
  return [samples * word(FIELDS.trajectory_dimensions), 2 * samples * word(FIELDS.active_channels)]
}

/** The bytes of a message after its number. `head` holds its first ones. */
function lengthOf(id: number, head: DataView): number | undefined {
  const word = (at: number): number => head.getUint16(at, true)
  if (id === ID.file) return BYTES.file
  if ([ID.config, ID.header, ID.text].includes(id)) return 4 + head.getUint32(0, true)
  if (id === DATA_ID.waveform) return BYTES.waveform + 4 * word(28) * word(30)
  if (id === DATA_ID.acquisition)
    return floatCounts(head).reduce((bytes, floats) => bytes + 4 * floats, BYTES.acquisition)
  if (id !== DATA_ID.image) return undefined
  const pixels = word(16) * word(18) * word(20) * word(34)
  const attributes = Number(head.getBigUint64(BYTES.image, true))
  return BYTES.image + 8 + attributes + pixels * PIXEL_BYTES[word(2)] || undefined
}

function readMessages(source: ByteSource): Contents {
  const { name, size } = source
  const acquisitions: Acquisition[] = []
  const breathing: number[] = []
  const buffer = new Uint8Array(2 + BYTES.acquisition)
  const head = viewOf(buffer.subarray(2))
  let xml: string | undefined
  let at = 0
  const parse = recordParser(name, new Map(Object.entries(FIELDS)), (_, field) => {
    const [points, data] = floatCounts(head)
    const offset = at + buffer.length + (field === FIELDS.data ? 4 * points : 0)
    return {
      length: field === FIELDS.data ? data : points,
      offset,
      part(first, count) {
        const values = new Float32Array(count)
        source.readInto(bytesOf(values), offset + 4 * first)
        return values
      },
    }
  })
  let shortfall: string | undefined = `${name} stops before the message that closes it.`
  while (at + 2 <= size) {
    source.readInto(buffer.fill(0).subarray(0, Math.min(buffer.length, size - at)), at)
    const id = viewOf(buffer).getUint16(0, true)
    if (id === ID.close) shortfall = undefined
    if (id === ID.close) break
    const length = lengthOf(id, head)
    if (length === undefined) throw damaged(name, `the message at byte ${at} is of no known kind`)
    if (at + 2 + length > size) break
    if (id === ID.header && length <= LONGEST_XML)
      xml ??= new TextDecoder().decode(readBytes(source, at + 6, length - 4))
    if (id === DATA_ID.waveform && head.getUint16(36, true) === RESPIRATORY) breathing.push(at + 2)
    if (id === DATA_ID.acquisition && acquisitions.length <= MOST_RECORDS)
      acquisitions.push(parse(head, acquisitions.length))
    at += 2 + length
  }
  if (xml === undefined)
    throw new InputError(
      `${name} is an ISMRMRD stream without a whole XML header.`,
      'Copy or convert the scan again.',
    )
  const pieces = (): Piece[] => breathing.map((offset) => readPiece(source, offset))
  return { xml, acquisitions, shortfall, pieces: breathing.length > 0 ? pieces : undefined }
}

function readPiece(source: ByteSource, offset: number): Piece {
  const head = viewOf(readBytes(source, offset, BYTES.waveform))
  const values = readBytes(source, offset + BYTES.waveform, 4 * head.getUint16(28, true))
  return {
    ticks: head.getUint32(24, true),
    stepS: head.getFloat32(32, true) / 1e6,
    values: Array.from(new Uint32Array(values.buffer, 0, values.length >> 2)),
  }
}
