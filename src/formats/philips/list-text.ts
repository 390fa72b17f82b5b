// The text of a Philips .list file: attributes, and one row for each vector in the .data.
import { readBytes, type ByteSource } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'

export const COLUMNS =
  'mix dyn card echo loca chan extr1 extr2 ky kz n.a. aver sign rf grad enc rtop rr'.split(' ')

const KEPT = [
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
] as const
export type Column = (typeof KEPT)[number]

export interface ListRows extends Record<Column, Int32Array> {
  count: number
  /** The three letters of the row's type; compare with `typeCode`. */
  type: Int32Array
  size: Float64Array
  offset: Float64Array
}

export interface ListText {
  name: string
  columns: string[]
  rows: ListRows
  /** An attribute's numbers. Where it is not given for this echo or location, index 0 stands in. */
  attribute(name: string, mix?: number, echo?: number, location?: number): number[] | undefined
}

export function typeCode(type: string): number {
  return (type.charCodeAt(0) << 16) | (type.charCodeAt(1) << 8) | type.charCodeAt(2)
}

export function looksLikeList(head: string): boolean {
  return (
    /^\s*\.\s+\d+\s+\d+\s+\d+\s+(number_of_\w+|k[xyz]_range)\s*:/m.test(head) ||
    /^#.*(START OF DATA VECTOR INDEX|Gyroscan SW release)/m.test(head)
  )
}

const [NEWLINE, SPACE, HASH, MINUS, DOT, ZERO] = Array.from('\n #-.0', (character) =>
  character.charCodeAt(0),
)
const SHORTEST_ROW_BYTES = 24

/** Rows are parsed from the bytes, with no strings made: a 3D scan has half a million of them. */
export function parseList(source: ByteSource): ListText {
  checkBytes(source.name, source.size)
  const bytes = readBytes(source)
  const attributes = new Map<string, number[]>()
  const rows = emptyRows(countLines(bytes))
  const numbers = new Float64Array(64)
  let columns = COLUMNS
  let targets = targetsOf(columns, rows)
  const hasByteOrderMark = bytes[0] === 0xef
  for (let at = hasByteOrderMark ? 3 : 0, line = 1; at < bytes.length; line++) {
    const newline = bytes.indexOf(NEWLINE, at)
    const end = newline < 0 ? bytes.length : newline
    while (at < end && bytes[at] <= SPACE) at++
    if (bytes[at] === HASH || bytes[at] === DOT) {
      const text = new TextDecoder().decode(bytes.subarray(at, end))
      const names = /^#\s*typ\s+(.*\S)\s+size\s+offset/.exec(text)
      if (names) {
        columns = names[1].split(/\s+/)
        targets = targetsOf(columns, rows)
      }
      const entry = /^\.\s+(\d+)\s+(\d+)\s+(\d+)\s([^:]*):(.*)/.exec(text)
      if (entry)
        attributes.set(
          [entry[4].trim(), entry[1], entry[2], entry[3]].join('|'),
          entry[5].trim().split(/\s+/).map(Number),
        )
    } else if (at < end) {
      const found = end - at < SHORTEST_ROW_BYTES ? 0 : parseIntegers(bytes, at + 3, end, numbers)
      if (found < columns.length + 2) {
        throw new InputError(
          `Line ${line} of ${source.name} is not a whole row of a Philips .list. The file is damaged or was cut short.`,
          'Copy it again.',
        )
      }
      const row = rows.count++
      rows.type[row] = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]
      for (const { index, column } of targets) column[row] = numbers[index]
      rows.size[row] = numbers[found - 2]
      rows.offset[row] = numbers[found - 1]
    }
    at = end + 1
  }
  const find = (...key: (string | number)[]): number[] | undefined => attributes.get(key.join('|'))
  return {
    name: source.name,
    columns,
    rows,
    attribute: (name, mix = 0, echo = 0, location = 0) =>
      find(name, mix, echo, location) ??
      find(name, mix, echo, 0) ??
      find(name, mix, 0, location) ??
      find(name, mix, 0, 0),
  }
}

function countLines(bytes: Uint8Array): number {
  let lines = 1
  for (
    let at = bytes.indexOf(NEWLINE);
    at >= 0;
    at = bytes.indexOf(NEWLINE, at + SHORTEST_ROW_BYTES)
  )
    lines++
  return lines + 1
}

function emptyRows(capacity: number): ListRows {
  const labels = Object.fromEntries(KEPT.map((name) => [name, new Int32Array(capacity)])) as Record<
    Column,
    Int32Array
  >
  return {
    ...labels,
    count: 0,
    type: new Int32Array(capacity),
    size: new Float64Array(capacity),
    offset: new Float64Array(capacity),
  }
}

function targetsOf(columns: string[], rows: ListRows): { index: number; column: Int32Array }[] {
  return KEPT.map((name) => ({ index: columns.indexOf(name), column: rows[name] })).filter(
    ({ index }) => index >= 0,
  )
}

/** Returns how many integers it found, or 0 if the text holds anything else. */
function parseIntegers(bytes: Uint8Array, at: number, end: number, numbers: Float64Array): number {
  let found = 0
  for (;;) {
    while (at < end && bytes[at] <= SPACE) at++
    if (at >= end) return found
    const negative = bytes[at] === MINUS
    if (negative) at++
    const start = at
    let value = 0
    for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO)
      value = 10 * value + digit
    if (at === start || found === numbers.length) return 0
    numbers[found++] = negative ? -value : value
  }
}
