// A table of numbers in text, as people save it: any separator and decimal mark, under any titles.
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { warning, type Note } from '../../scan/notes.ts'
import {
  commonest,
  countNumbers,
  isClockTime,
  MISSING,
  numberIn,
  SPACES,
  splitCells,
  toNumbers,
  unitIn,
  type Dialect,
} from './cells.ts'
import { chooseDialect } from './dialect.ts'
import { headerNames } from './header-names.ts'
import type { Recording } from './recording.ts'

export interface Line {
  content: string
  number: number
}

export const COMMENT = /^\s*(#(?![A-Z/0]+[!?]|N\/A)|%|\/\/)/
const MOST_COLUMNS = 256
const FEW_COLUMNS = 16

export function parseTable(file: string, text: string, known?: Dialect): Recording {
  const lines = filledLines(text)
  const body = lines.filter(({ content }) => !COMMENT.test(content))
  const notes: Note[] = []
  const contents = (some: Line[]): string[] => some.map(({ content }) => content)
  const dialect = known ?? chooseDialect(file, contents(body), contents(lines), notes)
  const rows = body.map(({ content }) => toNumbers(content, dialect))
  const counts = rows.map(countNumbers)
  const usual = commonest(counts.filter((count) => count > 0))
  const isWhole = (count: number, i: number): boolean => count >= usual && !isTitle(rows, i, usual)
  const [model, lastWhole] = [counts.findIndex(isWhole), counts.findLastIndex(isWhole)]
  if (usual < 1 || model < 0)
    throw new InputError(
      `${file} holds no columns of numbers.`,
      'Give a text file with one sample on each line.',
    )
  const lying = rows.slice(model, lastWhole + 1)
  const width = commonest(lying.map((row) => row.length))
  // A vector, or time and position, may have been saved as rows.
  if (lying.length <= 2 && width > FEW_COLUMNS) return { names: [], columns: lying, notes }
  if (width > MOST_COLUMNS)
    throw new InputError(
      `${file} has ${width} columns, and the limit is ${MOST_COLUMNS}.`,
      'Save it with one sample on each line.',
    )
  const first = model - gappedRows(body.slice(0, model).reverse(), dialect, width)
  const last = lastWhole + gappedRows(body.slice(lastWhole + 1), dialect, width)
  const above = lines.filter(({ number }) => number < body[first].number)
  const isRepeatedHeader = ({ content }: Line): boolean =>
    above.slice(-3).some((line) => line.content === content)
  const kept = range(last + 1).filter((i) => i >= first && !isRepeatedHeader(body[i]))
  for (const i of kept)
    if (counts[i] !== usual) checkRow(file, body[i], dialect, rows[model], width)
  const strays = [first - 1, last + 1].filter((i) => counts[i] > 0).map((i) => body[i])
  for (const { number } of strays)
    notes.push(
      warning('line-left-out', `Line ${number} of ${file} is not a whole row, and is left out.`, {
        values: { line: number },
      }),
    )
  const headers = headerNames(
    above
      .filter((line) => !strays.includes(line))
      .map(({ content }) => content.replace(COMMENT, '')),
    dialect,
    width,
  )
  const cells = splitCells(body[model].content, dialect)
  const names = range(width).map((i) => {
    const [name = '', cell = ''] = [headers.at(i), cells.at(i)]
    return isClockTime(cell) ? 'time (s)' : unitIn(cell) ? `${name} (${unitIn(cell)})`.trim() : name
  })
  return {
    names: names.some(Boolean) ? names : [],
    columns: range(width).map((column) => kept.map((i) => rows[i].at(column) ?? NaN)),
    notes,
  }
}

/** With typographic digits, signs and spaces made plain. */
export function filledLines(text: string): Line[] {
  return text
    .normalize('NFKC')
    .replaceAll('\u2212', '-')
    .replaceAll('\u2019', "'")
    .replace(/[\ufeff\u200b]|\cZ/g, '')
    .split(/\r\n|\r|\n/)
    .map((content, i) => ({ content, number: i + 1 }))
    .filter(({ content }) => /[^\s,;|"]/.test(content))
}

/** A line such as "Rate; 50" or "Subject 12" has a number too, but text where the rows have none. */
function isTitle(rows: number[][], index: number, usual: number): boolean {
  const model = rows[rows.length >> 1]
  return (
    countNumbers(model) === usual &&
    model.some((value, i) => Number.isFinite(value) && !Number.isFinite(rows[index][i]))
  )
}

/**
 * How many lines, outwards from the whole rows, are rows that lack a value. Leaving them out would
 * move every sample in time. One line with only empty cells after it is a title, or was cut short.
 */
function gappedRows(outwards: Line[], dialect: Dialect, width: number): number {
  const cellsOf = ({ content }: Line): string[] => splitCells(content, dialect)
  const end = outwards.findIndex((line) => {
    const cells = cellsOf(line)
    const places = dialect.separator === SPACES ? cells : line.content.split(dialect.separator)
    const isValue = (cell: string): boolean =>
      MISSING.test(cell) || Number.isFinite(numberIn(cell, dialect))
    const isRule = cells.every((cell) => /^-*$/.test(cell))
    return isRule || places.length < width || cells.length > width || !cells.every(isValue)
  })
  const count = end < 0 ? outwards.length : end
  return count === 1 && !cellsOf(outwards[0]).some((cell) => MISSING.test(cell)) ? 0 : count
}

/** A value may be missing, but text in a column of numbers, or a number too many, is a mistake. */
function checkRow(
  file: string,
  { content, number }: Line,
  dialect: Dialect,
  model: number[],
  width: number,
): void {
  const cells = splitCells(content, dialect)
  const wrong = cells.find((cell, i) => {
    const isNumber = Number.isFinite(numberIn(cell, dialect))
    return i < width ? Number.isFinite(model[i]) && !isNumber && !MISSING.test(cell) : isNumber
  })
  if (wrong === undefined && (dialect.separator !== SPACES || cells.length >= width)) return
  throw new InputError(
    `Line ${number} of ${file} is not a row of ${width === 1 ? 'one number' : `${width} numbers`}: "${content
      .trim()
      .slice(0, 40)
      .replace(/\p{Cc}/gu, ' ')}".`,
    'Correct or remove that line.',
  )
}
