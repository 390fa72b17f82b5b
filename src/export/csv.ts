import type { Cell, Table } from './table.ts'

/** Float32 holds about seven digits, and times of long scans need a few more. */
const DIGITS = 9

/** The header, then a line for each row. */
export function encodeCsv({ columns, rows }: Table): string {
  const lines = [columns.map(({ name }) => name), ...rows]
  return lines.map((cells) => `${cells.map(field).join(',')}\n`).join('')
}

function field(cell: Cell): string {
  if (cell === null || Number.isNaN(cell)) return ''
  if (typeof cell === 'number') return String(Number(cell.toPrecision(DIGITS)))
  // A spreadsheet runs text with one of these starts as a formula, unless an apostrophe leads.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell
  return /[",;\r\n\t]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
