// The cells of a line of text, and the numbers in them.
import Papa from 'papaparse'

export interface Dialect {
  separator: string
  decimalComma: boolean
}

export const SPACES = ' '

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:[,' ]\d{3})+(\.\d*)?$/
const UNIT_AFTER = /(?<=\d) ?(mm|cm|ms|s)$/
const CLOCK = /^(?:(\d{4}-\d\d-\d\d)[T ])?(?:(\d\d?):)?(\d\d?):(\d\d(?:[.,]\d+)?)Z?$/
export const MISSING = /^(|-+|\?|nan|n\/?a|#[a-z/0]+[!?]?|-?inf(inity)?|null|none)$/i

export function splitCells(line: string, { separator }: Dialect): string[] {
  if (separator === SPACES) return line.replaceAll('"', '').trim().split(/\s+/)
  const cells = line.includes('"')
    ? (Papa.parse<string[]>(line.replace(/(^|[,;|\t]) +"/g, '$1"'), {
        delimiter: separator,
      }).data.at(0) ?? [])
    : line.split(separator)
  return cells
    .slice(0, cells.findLastIndex((cell) => cell.trim() !== '') + 1)
    .map((cell) => cell.trim())
}

/** Between spaces, a unit in brackets belongs to the name before it. */
export function splitHeader(line: string, dialect: Dialect): string[] {
  if (dialect.separator !== SPACES) return splitCells(line, dialect)
  return (line.match(/"[^"]*"|[^\s([]+(\s*[([][^)\]]*[)\]])?|[([][^)\]]*[)\]]/g) ?? []).map(
    (name) => name.replaceAll('"', ''),
  )
}

export function isClockTime(cell: string): boolean {
  return CLOCK.test(cell)
}

/** The unit that is written in the cell itself, as in "1.5 mm". */
export function unitIn(cell: string): string | undefined {
  return UNIT_AFTER.exec(cell)?.[1]
}

function withDecimalPoint(cell: string, { decimalComma }: Dialect): string {
  return decimalComma ? cell.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ',')) : cell
}

export function hasThousands(cell: string, dialect: Dialect): boolean {
  return GROUPED.test(withDecimalPoint(cell, dialect))
}

/** A time of day counts as its seconds. NaN for anything else. */
export function numberIn(cell: string, dialect: Dialect): number {
  const plain = withDecimalPoint(cell, dialect)
  if (NUMBER.test(plain)) return Number.isFinite(Number(plain)) ? Number(plain) : NaN
  if (GROUPED.test(plain)) return Number(plain.replace(/[,' ]/g, ''))
  if (unitIn(cell)) return numberIn(cell.replace(UNIT_AFTER, ''), dialect)
  const [, day, hours = 0, minutes, seconds] = CLOCK.exec(cell) ?? []
  if (seconds === undefined) return NaN
  return (
    (day ? Date.parse(day) / 1000 : 0) +
    3600 * Number(hours) +
    60 * Number(minutes) +
    Number(seconds.replace(',', '.'))
  )
}

export function toNumbers(line: string, dialect: Dialect): number[] {
  return splitCells(line, dialect).map((cell) => numberIn(cell, dialect))
}

export function countNumbers(row: number[]): number {
  return row.filter(Number.isFinite).length
}

/** The value that occurs most often, or the largest of those; −1 if there is none. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0] ?? -1
}
