// The cells of a table of poses. Unlike a trace's, its rows may have many empty cells, and none may be lost.
import { range } from '../../numerics/statistics.ts'
import { readBytes, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { byteSize, type Note } from '../../scan/notes.ts'
import type { PoseTable } from '../../scan/pose-table.ts'
import { identify, isArrayFormat } from '../identify.ts'
import { MISSING, numberIn, splitCells, splitHeader, type Dialect } from '../traces/cells.ts'
import { decodeText } from '../traces/decode-text.ts'
import { chooseDialect, DIALECTS } from '../traces/dialect.ts'
import type { Table } from '../traces/recording.ts'
import { COMMENT, filledLines, type Line } from '../traces/text-table.ts'
import { confoundMeaningOf, meaningOf, plainName } from './column-names.ts'

export interface Sheet extends Table {
  /** Of each row, in a text. */
  lineNumbers?: number[]
  notes: Note[]
}

export interface PoseReading {
  table: PoseTable
  notes: Note[]
}

const MOST_BYTES = 2 ** 26
const MOST_TITLE_LINES = 200
const AS_TEXT = 'Save the poses as CSV, with one pose in each row.'

export async function readSheet(path: string, files: Files): Promise<Sheet> {
  const source = files.open(path)
  const { name, size } = source
  const format = identify(source)
  if (format && format !== 'xlsx' && !isArrayFormat(format))
    throw new InputError(`${name} is not a table of poses.`, AS_TEXT)
  if (size > MOST_BYTES)
    throw new InputError(
      `${name} holds ${byteSize(size)}, and the limit for a table of poses is 64 MiB.`,
      'Keep only the part around the scan.',
    )
  if (format === 'xlsx') {
    const { text, notes } = (await import('../traces/xlsx.ts')).sheetText(name, readBytes(source))
    return parseSheet(name, text, notes)
  }
  if (format) return arraySheet(path, files)
  const text = decodeText(readBytes(source)).replace(/\0+$/, '')
  if (text.includes('\0')) throw new InputError(`${name} is not a text file.`, AS_TEXT)
  return parseSheet(name, text, [])
}

/** Vectors with the names of columns, or one matrix with a pose in each row. */
async function arraySheet(path: string, files: Files): Promise<Sheet> {
  const { readArrayFile, listArrays } = await import('../arrays/array-file.ts')
  const { leafName, longAxes } = await import('../arrays/named-array.ts')
  const { name, arrays } = await readArrayFile(path, files)
  const [{ axes, values, complex }] = arrays
  if (arrays.length === 1 && axes.length === 2 && axes[1].length < 10 && !complex) {
    const [down, across] = axes
    const columns = range(across.length).map((column) =>
      range(down.length).map((row) => values[row * down.stride + column * across.stride]),
    )
    return { names: [], columns, notes: [] }
  }
  const isColumn = (array: (typeof arrays)[number]): boolean =>
    !array.complex && longAxes(array).length < 2 && array.values.length === values.length
  if (!arrays.every(isColumn))
    throw new InputError(`${name} holds no table of poses, only ${listArrays(arrays)}.`, AS_TEXT)
  const columns = arrays.map((array) => Array.from(array.values))
  return { names: arrays.map(leafName), columns, notes: [] }
}

function parseSheet(file: string, text: string, notes: Note[]): Sheet {
  const lines = filledLines(text)
  const header = findHeader(lines)
  const contents = (some: Line[]): string[] => some.map(({ content }) => content)
  const below = lines.filter(
    ({ number, content }) =>
      number > (header?.line.number ?? 0) &&
      content !== header?.line.content &&
      !COMMENT.test(content),
  )
  const dialect = header
    ? withDecimalMark(header.dialect, below)
    : chooseDialect(file, contents(below), contents(lines), notes)
  const isRow = ({ content }: Line): boolean => {
    const cells = splitCells(content, dialect).filter((cell) => !MISSING.test(cell))
    const numbers = cells.filter((cell) => Number.isFinite(numberIn(cell, dialect))).length
    return header ? numbers > 0 || cells.length === 0 : numbers > cells.length / 2
  }
  const first = below.findIndex(isRow)
  if (first < 0) throw new InputError(`${file} holds no rows of numbers.`, AS_TEXT)
  const body = below.slice(first, below.findLastIndex(isRow) + 1)
  const rows = body.map(({ content }) => splitCells(content, dialect))
  const title = first > 0 ? splitHeader(below[first - 1].content, dialect) : []
  const names = header?.names ?? (title.length === rows[0].length ? title : [])
  const width = names.length || rows[0].length
  const long = rows.findIndex((cells) => cells.length > width)
  if (long >= 0)
    throw new InputError(
      `Line ${body[long].number} of ${file} has ${rows[long].length} cells, and the table has ${width} columns.`,
      'Correct or remove that line.',
    )
  const columns = range(width).map((i) => rows.map((cells) => numberIn(cells.at(i) ?? '', dialect)))
  return { names, columns, lineNumbers: body.map(({ number }) => number), notes }
}

/** The line, and the separator, that give the most names that are known. It may be a comment. */
function findHeader(lines: Line[]): { line: Line; dialect: Dialect; names: string[] } | undefined {
  let best,
    most = 0
  for (const line of lines.slice(0, MOST_TITLE_LINES)) {
    for (const dialect of DIALECTS.filter(({ decimalComma }) => !decimalComma)) {
      const names = splitHeader(line.content.slice(0, 2 ** 16).replace(COMMENT, ''), dialect)
      const known = names.map(plainName).filter((n) => meaningOf(n) ?? confoundMeaningOf(n)).length
      const isProse = dialect.separator === ' ' && known < names.length / 2 && known < 6
      if (known > most && !isProse) [best, most] = [{ line, dialect, names }, known]
    }
  }
  return best
}

function withDecimalMark(dialect: Dialect, rows: Line[]): Dialect {
  const cells = rows.flatMap(({ content }) => splitCells(content, dialect))
  const has = (pattern: RegExp): boolean => cells.some((cell) => pattern.test(cell))
  const decimalComma =
    has(/^[+-]?[\d.]*,\d+(e[+-]?\d+)?$/i) && !has(/^[+-]?(0?\.\d+|\d+\.(?!\d{3}$)\d+)$/)
  return { ...dialect, decimalComma }
}

/** Throws at the first cell of the column that holds no number. */
export function checkFilled(file: string, sheet: Sheet, label: string, values: number[]): void {
  const row = values.findIndex((value) => !Number.isFinite(value))
  if (row >= 0)
    throw new InputError(
      `${placeOf(sheet, row)} of ${file} has no number for ${label}.`,
      'Fill it in. A row with a weight of 0 needs no pose, and a table by time may leave the row out.',
    )
}

export function placeOf({ lineNumbers }: Sheet, row: number): string {
  return lineNumbers ? `Line ${lineNumbers[row]}` : `Row ${row}`
}
