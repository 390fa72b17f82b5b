// The text of a Philips .list file: attributes, and one row for each vector in the .data.
import type { ByteSource } from '../../scan/files.ts'
import { checkBytes } from '../../scan/limits.ts'
import { damaged } from '../damaged.ts'
import { RowParser, type ListRows } from './list-rows.ts'

export const COLUMNS =
  'mix dyn card echo loca chan extr1 extr2 ky kz n.a. aver sign rf grad enc rtop rr'.split(' ')

export interface ListText extends ListRows {
  name: string
  columns: string[]
  /** True if the text stops within a row. */
  isCut: boolean
  /** True if the comment that closes the rows is missing. */
  isOpen: boolean
  /** An attribute's numbers. Where it is not given for this echo or location, index 0 stands in. */
  attribute(name: string, mix?: number, echo?: number, location?: number): number[] | undefined
}

export function looksLikeList(head: string): boolean {
  return (
    /^[ \t]*\.\s+\d+\s+\d+\s+\d+\s+(number_of_\w+|k[xyz]_range)\s*:/m.test(head) ||
    /^#.*(START OF DATA VECTOR INDEX|Gyroscan SW release)/m.test(head)
  )
}

const [NEWLINE, SPACE, HASH, DOT, BYTE_ORDER_MARK] = [0x0a, 0x20, 0x23, 0x2e, 0xef]
const BLOCK_BYTES = 2 ** 20

export function parseList(source: ByteSource): ListText {
  checkBytes(source.name, source.size)
  const attributes = new Map<string, number[]>()
  const block = new Uint8Array(Math.min(BLOCK_BYTES, source.size) + 1)
  const parser = new RowParser(block, COLUMNS, source.size)
  const decoder = new TextDecoder()
  const state = { columns: COLUMNS, isOpen: false, isCut: false, line: 0 }
  const readText = (text: string): void => {
    const names = /^#\s*typ\s+(.*\S)\s+size\s+offset/.exec(text)
    if (names) parser.setColumns((state.columns = names[1].split(/\s+/)))
    if (text.includes('OF DATA VECTOR INDEX')) state.isOpen = text.includes('START')
    const entry = /^\.\s+(\d+)\s+(\d+)\s+(\d+)\s([^:]*):(.*)/.exec(text)
    if (!entry) return
    const key = [entry[4].trim(), ...entry.slice(1, 4).map(Number)].join('|')
    attributes.set(key, entry[5].trim().split(/\s+/).map(Number))
  }
  for (let position = 0; position < source.size;) {
    const length = Math.min(BLOCK_BYTES, source.size - position)
    source.readInto(block.subarray(0, length), position)
    const isLast = position + length === source.size
    block[length] = NEWLINE
    const end = isLast ? length : block.lastIndexOf(NEWLINE, length - 1) + 1
    if (end === 0) throw damaged(source.name, `line ${state.line + 1} does not end`)
    parser.forgetLastRow()
    for (let at = position === 0 && block[0] === BYTE_ORDER_MARK ? 3 : 0; at < end;) {
      const rows = parser.count
      at = parser.readRepeats(at, end)
      state.line += parser.count - rows
      if (at >= end) break
      state.line++
      const stop = block.indexOf(NEWLINE, at)
      let first = at
      while (first < stop && block[first] <= SPACE) first++
      if (block[first] === HASH || block[first] === DOT)
        readText(decoder.decode(block.subarray(first, stop)))
      else if (first < stop && !parser.readRow(at, first, stop)) {
        if (stop < length)
          throw damaged(source.name, `line ${state.line} is not a row of a Philips .list`)
        state.isCut = true
      }
      at = stop + 1
    }
    if (isLast && block[length - 1] > SPACE && !state.isCut) state.isCut = parser.dropCutOffset()
    position += end
  }
  const find = (...key: (string | number)[]): number[] | undefined => attributes.get(key.join('|'))
  return {
    ...parser.rows(),
    name: source.name,
    columns: state.columns,
    isCut: state.isCut,
    isOpen: state.isOpen,
    attribute: (name, mix = 0, echo = 0, location = 0) =>
      find(name, mix, echo, location) ??
      find(name, mix, echo, 0) ??
      find(name, mix, 0, location) ??
      find(name, mix, 0, 0),
  }
}
