// A table of numbers in text, as people save it: any separator and decimal mark, under any titles.
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, warning, type Note } from '../../scan/notes.ts'
import {
  isClockTime,
  MISSING,
  numberIn,
  SPACES,
  splitCells,
  splitHeader,
  type Dialect,
} from './cells.ts'
import type { Recording } from './recording.ts'

interface Line {
  content: string
  number: number
}

const COMMENT = /^\s*(#(?!N\/A)|%|\/\/)/
const UNIT_CELL = /^[([]?(|s|sec|ms|us|µs|min|mm|cm|m|um|µm|deg|°|v|mv|a\.?u\.?|-)[)\]]?$/i
const MOST_COLUMNS = 256
/** Among those that explain the text equally well, the first wins. */
const DIALECTS: Dialect[] = ['\t', ';', '|', ',', SPACES].flatMap((separator) =>
  [false, true].map((decimalComma) => ({ separator, decimalComma })),
)

export function parseTable(file: string, text: string, known?: Dialect): Recording {
  const lines = text
    .replaceAll('\u2212', '-')
    .replace(/[\u00a0\u202f\u2009]/g, ' ')
    .replaceAll('\u2019', "'")
    .replace(/[\ufeff\u200b]|\cZ/g, '')
    .split(/\r\n|\r|\n/)
    .map((content, i) => ({ content, number: i + 1 }))
    .filter(({ content }) => /[^\s,;|"]/.test(content))
  const body = lines.filter(({ content }) => !COMMENT.test(content))
  const notes: Note[] = []
  const dialect = known ?? chooseDialect(file, body, lines, notes)
  const rows = body.map(({ content }) => toNumbers(content, dialect))
  const counts = rows.map(countNumbers)
  const usual = commonest(counts.filter((count) => count > 0))
  const first = counts.findIndex((count, i) => count >= usual && !isTitle(rows, i, usual))
  const last = counts.findLastIndex((count, i) => count >= usual && !isTitle(rows, i, usual))
  if (usual < 1 || first < 0)
    throw new InputError(
      `${file} holds no columns of numbers.`,
      'Give a text file with one sample on each line.',
    )
  const width = commonest(rows.slice(first, last + 1).map((row) => row.length))
  if (width > MOST_COLUMNS && first === last) return { names: [], columns: [rows[first]], notes }
  if (width > MOST_COLUMNS)
    throw new InputError(
      `${file} has ${width} columns, and the limit is ${MOST_COLUMNS}.`,
      'Save it with one sample on each line.',
    )
  const above = lines.filter(({ number }) => number < body[first].number)
  const isRepeatedHeader = ({ content }: Line): boolean =>
    above.slice(-3).some((line) => line.content === content)
  const kept = range(last + 1).filter((i) => i >= first && !isRepeatedHeader(body[i]))
  for (const i of kept)
    if (counts[i] !== usual) checkRow(file, body[i], dialect, rows[first], width)
  if (counts.at(last + 1))
    notes.push(
      warning(`Line ${body[last + 1].number} of ${file} is not a whole row, and is left out.`),
    )
  const names = headerNames(above, dialect, width)
  splitCells(body[first].content, dialect).forEach((cell, i) => {
    if (isClockTime(cell)) names[i] = 'time (s)'
  })
  return {
    names: names.length > 0 ? range(width).map((i) => names.at(i) ?? '') : [],
    columns: range(width).map((column) => kept.map((i) => rows[i].at(column) ?? NaN)),
    notes,
  }
}

/** A line such as "Rate; 50" or "Subject 12" has a number too, but text where the rows have none. */
function isTitle(rows: number[][], index: number, usual: number): boolean {
  const model = rows[rows.length >> 1]
  return (
    countNumbers(model) === usual &&
    model.some((value, i) => Number.isFinite(value) && !Number.isFinite(rows[index][i]))
  )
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

/** The nearest line above the rows that names each column, with the units from a line of their own. */
function headerNames(above: Line[], dialect: Dialect, width: number): string[] {
  const headers = above
    .slice(-4)
    .map(({ content }) => content.replace(COMMENT, ''))
    .filter((content) => !/^[\s\-=_+|;,]*$/.test(content))
    .flatMap((content) =>
      [dialect, ...DIALECTS]
        .map((other) => splitHeader(content, other))
        .filter((cells, i) =>
          i === 0
            ? cells.length === width || (cells.length === width + 1 && dialect.separator !== SPACES)
            : width > 1 && cells.length === width,
        )
        .slice(0, 1),
    )
  const [names = [], units] = headers.slice(-2)
  if (!units) return names
  return units.every((cell) => UNIT_CELL.test(cell))
    ? names.map((name, i) => `${name} (${units[i]})`)
    : units
}

function chooseDialect(file: string, body: Line[], lines: Line[], notes: Note[]): Dialect {
  const sample = body
    .filter((_, i) => i % Math.ceil(body.length / 400) === 0)
    .map(({ content }) => content.slice(0, 2 ** 14))
  const score = (dialect: Dialect): number => {
    const rows = sample.map((line) => toNumbers(line, dialect))
    const count = commonest(rows.map(countNumbers))
    return rows.reduce(
      (total, row) => total + (count > 0 && countNumbers(row) === count ? count / row.length : 0),
      0,
    )
  }
  const scores = DIALECTS.map(score)
  const best = DIALECTS[scores.indexOf(Math.max(...scores))]
  // "0,25" is one number or two. It is two if a header names two, or if the first counts up as a clock does.
  const pairs = body
    .flatMap(({ content }) => /^\s*(-?\d+),\d+\s*$/.exec(content)?.[1] ?? [])
    .map(Number)
  if (!best.decimalComma || pairs.length < 0.9 * body.length - 3) return best
  const header =
    lines.find((_, i) => /^\s*-?\d+,\d+\s*$/.test(lines.at(i + 1)?.content ?? ''))?.content ?? ''
  const isTwo =
    (/^[^,\d]+,[^,\d]+$/.test(header) && !/, [a-z]+ [a-z]/.test(header)) ||
    (pairs.length > 1 && pairs.every((value, i) => i === 0 || value > pairs[i - 1]))
  if (!isTwo) notes.push(note(`The commas in ${file} are read as decimal commas, in one column.`))
  return isTwo ? { separator: ',', decimalComma: false } : best
}

function toNumbers(line: string, dialect: Dialect): number[] {
  return splitCells(line, dialect).map((cell) => numberIn(cell, dialect))
}

function countNumbers(row: number[]): number {
  return row.filter(Number.isFinite).length
}

function commonest(values: number[]): number {
  const counts = new Map<number, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0] ?? -1
}
