// The cells of a line of text, and the numbers in them.
import Papa from 'papaparse'

export interface Dialect {
  separator: string
  decimalComma: boolean
}

export const SPACES = ' '

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:[,' ]\d{3})+\.\d*$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[.' ]\d{3})+,\d*$/,
}
const SPACED = /^[+-]?[1-9]\d{0,2}(?:[' ]\d{3})+$/
const CLOCK = /^(?:(\d{4}-\d\d-\d\d)[T ])?(?:(\d\d?):)?(\d\d?):(\d\d(?:[.,]\d+)?)Z?$/
export const MISSING = /^(|-+|\?|nan|n\/?a|#n\/a|null|none)$/i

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

/** A time of day counts as its seconds. NaN for anything else. */
export function numberIn(cell: string, { decimalComma, separator }: Dialect): number {
  const plain = decimalComma ? cell.replace(',', '.') : cell
  if (NUMBER.test(plain)) return Number.isFinite(Number(plain)) ? Number(plain) : NaN
  if (
    GROUPED[decimalComma ? 'comma' : 'point'].test(cell) ||
    (separator === ';' && SPACED.test(cell))
  )
    return Number(cell.replace(decimalComma ? /[.' ]/g : /[,' ]/g, '').replace(',', '.'))
  const [, day, hours = 0, minutes, seconds] = CLOCK.exec(cell) ?? []
  if (seconds === undefined) return NaN
  return (
    (day ? Date.parse(day) / 1000 : 0) +
    3600 * Number(hours) +
    60 * Number(minutes) +
    Number(seconds.replace(',', '.'))
  )
}
