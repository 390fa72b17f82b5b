// The rows of a .list, parsed from its bytes: a 3D scan has half a million of them.
import { viewOf } from '../../scan/files.ts'
import type { ScannerLabels } from './readouts.ts'

/** Neighbouring rows that differ only in their rising channel and their offset. */
export interface Run extends ScannerLabels {
  type: string
  aver: number
  firstRow: number
  rows: number
}

export interface ListRows {
  runs: Run[]
  /** For each row. Offsets are in bytes, and pass 2³² in large scans. */
  channels: Uint16Array
  offsets: Float64Array
}

const [NEWLINE, RETURN, SPACE, MINUS, ZERO] = [0x0a, 0x0d, 0x20, 0x2d, 0x30]
const LABELS = [
  'mix',
  'dyn',
  'card',
  'echo',
  'loca',
  'chan',
  'extr1',
  'extr2',
  'ky',
  'kz',
  'aver',
  'sign',
  'rf',
  'grad',
] as const
/** By their three bytes. The other types are of no use here. */
const TYPES = new Map(
  ['STD', 'REJ', 'NOI', 'FRX', 'PHX', 'NAV'].map((type) => [
    [...type].reduce((code, letter) => (code << 8) | letter.charCodeAt(0), 0),
    type,
  ]),
)
const MOST_COLUMNS = 64
const SHORTEST_ROW_BYTES = 24

function columnIndices(columns: string[]): Record<(typeof LABELS)[number], number> {
  const entries = LABELS.map((name) => [
    name,
    columns.includes(name) ? columns.indexOf(name) : MOST_COLUMNS,
  ])
  return Object.fromEntries(entries)
}

export class RowParser {
  count = 0
  private readonly runs: Run[] = []
  private readonly channels: Uint16Array
  private readonly offsets: Float64Array
  private readonly bytes: Uint8Array
  private readonly view: DataView
  /** The last entry stays 0, for the columns that a file lacks. */
  private readonly numbers = new Float64Array(MOST_COLUMNS + 1)
  private readonly ends = new Int32Array(MOST_COLUMNS)
  private columns = columnIndices([])
  private width = 0
  /** Where the last row that was parsed in full starts, and where its two changing fields lie. */
  private model = { start: -1, channelStart: 0, channelEnd: 0, offsetStart: 0 }

  constructor(bytes: Uint8Array, columns: string[], fileBytes: number) {
    this.bytes = bytes
    this.view = viewOf(bytes)
    this.channels = new Uint16Array(Math.ceil(fileBytes / SHORTEST_ROW_BYTES) + 1)
    this.offsets = new Float64Array(this.channels.length)
    this.setColumns(columns)
  }

  setColumns(columns: string[]): void {
    this.width = columns.length + 2
    this.columns = columnIndices(columns)
  }

  forgetLastRow(): void {
    this.model.start = -1
  }

  /** Offsets rise, so a last one that falls has lost digits. Says whether its row was dropped. */
  dropCutOffset(): boolean {
    if (!(this.offsets[this.count - 1] < this.offsets[this.count - 2])) return false
    this.count--
    if (--this.runs[this.runs.length - 1].rows === 0) this.runs.pop()
    return true
  }

  rows(): ListRows {
    const { runs, channels, offsets, count } = this
    return { runs, channels: channels.subarray(0, count), offsets: offsets.subarray(0, count) }
  }

  /** Takes rows for as long as they repeat the last one's text, and returns where they stop. */
  readRepeats(at: number, end: number): number {
    const { bytes, channels, offsets } = this
    const { start, channelStart, channelEnd, offsetStart } = this.model
    const run = this.runs[this.runs.length - 1]
    while (start >= 0 && at + offsetStart < end) {
      if (!this.same(start, at, 0, channelStart) || !this.same(start, at, channelEnd, offsetStart))
        break
      let i = at + channelStart,
        channel = 0,
        offset = 0
      if (bytes[i] !== SPACE) break
      while (bytes[i] === SPACE) i++
      for (let digit; (digit = bytes[i] - ZERO) >>> 0 <= 9; i++) channel = 10 * channel + digit
      if (i !== at + channelEnd || channel <= channels[this.count - 1] || channel > 0xffff) break
      if (bytes[(i = at + offsetStart)] !== SPACE) break
      while (bytes[i] === SPACE) i++
      for (let digit; (digit = bytes[i] - ZERO) >>> 0 <= 9; i++) offset = 10 * offset + digit
      if (offset === 0 || bytes[bytes[i] === RETURN ? ++i : i] !== NEWLINE) break
      channels[this.count] = channel
      offsets[this.count++] = offset
      run.rows++
      at = i + 1
    }
    return at
  }

  /** Parses the line from `start` to `end`, whose type begins at `first`. False if it is no row. */
  readRow(start: number, first: number, end: number): boolean {
    const { bytes, numbers, ends, columns } = this
    const found = end - start < SHORTEST_ROW_BYTES ? 0 : this.parseIntegers(first + 3, end)
    if (found < this.width || numbers[found - 1] < 0 || numbers[columns.chan] >>> 16 !== 0)
      return false
    const channel = columns.chan
    // "| 0" keeps the labels small integers, which objects hold without a further allocation.
    this.runs.push({
      type: TYPES.get((bytes[first] << 16) | (bytes[first + 1] << 8) | bytes[first + 2]) ?? '',
      mix: numbers[columns.mix] | 0,
      dyn: numbers[columns.dyn] | 0,
      card: numbers[columns.card] | 0,
      echo: numbers[columns.echo] | 0,
      loca: numbers[columns.loca] | 0,
      extr1: numbers[columns.extr1] | 0,
      extr2: numbers[columns.extr2] | 0,
      ky: numbers[columns.ky] | 0,
      kz: numbers[columns.kz] | 0,
      aver: numbers[columns.aver] | 0,
      reversed: numbers[columns.sign] < 0,
      rf: numbers[columns.rf] | 0,
      grad: numbers[columns.grad] | 0,
      samples: (numbers[found - 2] / 8) | 0,
      firstRow: this.count,
      rows: 1,
    })
    this.channels[this.count] = numbers[channel]
    this.offsets[this.count++] = numbers[found - 1]
    this.model = {
      start: channel > 0 && channel < found ? start : -1,
      channelStart: ends[channel - 1] - start,
      channelEnd: ends[channel] - start,
      offsetStart: ends[found - 2] - start,
    }
    return true
  }

  /** Compares four bytes at a time, from `from` up to `to` within the lines at `a` and `b`. */
  private same(a: number, b: number, from: number, to: number): boolean {
    const { view } = this
    for (let i = from; i < to - 4; i += 4)
      if (view.getInt32(a + i, true) !== view.getInt32(b + i, true)) return false
    return view.getInt32(a + to - 4, true) === view.getInt32(b + to - 4, true)
  }

  /** Returns how many integers it found, or 0 if the text holds anything else. */
  private parseIntegers(at: number, end: number): number {
    const { bytes, numbers, ends } = this
    for (let found = 0; ; found++) {
      while (at < end && bytes[at] <= SPACE) at++
      if (at >= end) return found
      const negative = bytes[at] === MINUS
      if (negative) at++
      const start = at
      let value = 0
      for (let digit; (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) value = 10 * value + digit
      if (at === start || found === MOST_COLUMNS) return 0
      numbers[found] = negative ? -value : value
      ends[found] = at
    }
  }
}
