// A table of numbers in text, as people save it: any separator, encoding and decimal mark.
import Papa from 'papaparse'
import { InputError } from '../../scan/input-error.ts'

export interface Table {
  /** Empty where the file has no header. */
  names: string[]
  /** NaN where a cell is empty or is not a number. */
  rows: number[][]
}

interface Dialect {
  separator: string
  decimalComma: boolean
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
const COMMENT = /^\s*(#|%|\/\/)/
const SPACES = ' '
/** The first that explains the most lines wins, so a lone comma separates unless `chooseDialect` doubts it. */
const DIALECTS: Dialect[] = ['\t', ';', '|', ',', SPACES].flatMap((separator) =>
  [false, true].map((decimalComma) => ({ separator, decimalComma })),
)

export function decodeText(bytes: Uint8Array): string {
  const zerosAt = (parity: number): number =>
    bytes.subarray(0, 256).filter((byte, i) => byte === 0 && i % 2 === parity).length
  const quarter = Math.min(256, bytes.length) / 4
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zerosAt(1) > quarter)
    return new TextDecoder('utf-16le').decode(bytes)
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || zerosAt(0) > quarter)
    return new TextDecoder('utf-16be').decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return new TextDecoder('windows-1252').decode(bytes)
  }
}

export function parseTable(file: string, text: string): Table {
  const lines = text
    .replaceAll('\u2212', '-')
    .split(/\r\n|\r|\n/)
    .map((content, i) => ({ content, number: i + 1 }))
    .filter(({ content }) => /[^\s,;|"]/.test(content))
  const body = lines.filter(({ content }) => !COMMENT.test(content))
  const dialect = chooseDialect(body.slice(-200).map(({ content }) => content))
  const parsed = body.map(({ content }) => toNumbers(content, dialect))
  const widths = parsed.map(countNumbers)
  const width = commonest(widths.filter((count) => count > 0))
  const first = widths.indexOf(width)
  const last = widths.lastIndexOf(width)
  if (first < 0)
    throw new InputError(
      `${file} holds no columns of numbers.`,
      'Give a text file with one sample on each line.',
    )
  const broken = widths.findIndex(
    (count, i) => i > first && i < last && count === 0 && !/nan/i.test(body[i].content),
  )
  if (broken >= 0)
    throw new InputError(
      `Line ${body[broken].number} of ${file} is not a row of numbers.`,
      'Correct or remove that line.',
    )
  const header = lines.findLast(({ number }) => number < body[first].number)
  const names = header ? splitHeader(header.content.replace(COMMENT, ''), dialect) : []
  const rows = parsed.slice(first, last + 1)
  return { names: names.length === rows[0].length ? names : [], rows }
}

function chooseDialect(lines: string[]): Dialect {
  const score = (dialect: Dialect): number => {
    const rows = lines.map((line) => toNumbers(line, dialect))
    const width = commonest(rows.map(countNumbers))
    const whole = rows.filter((row) => countNumbers(row) === width).length
    return width === 0 ? 0 : whole * (width / Math.max(...rows.map((row) => row.length)))
  }
  const scores = DIALECTS.map(score)
  const best = DIALECTS[scores.indexOf(Math.max(...scores))]
  // "0,25" is one number or two. It is two only if the first of them counts up, as a clock does.
  const pairs = lines.flatMap((line) => /^\s*(-?\d+),\d+\s*$/.exec(line)?.[1] ?? []).map(Number)
  const counts =
    pairs.length > 0.9 * lines.length - 1 &&
    pairs.length > 1 &&
    pairs.every((value, i) => i === 0 || value > pairs[i - 1])
  return counts ? { separator: ',', decimalComma: false } : best
}

function split(line: string, { separator }: Dialect): string[] {
  if (separator === SPACES) return line.trim().split(/\s+/)
  const cells = line.includes('"')
    ? Papa.parse<string[]>(line, { delimiter: separator }).data[0]
    : line.split(separator)
  return cells
    .slice(0, cells.findLastIndex((cell) => cell.trim() !== '') + 1)
    .map((cell) => cell.trim())
}

/** Between spaces, a unit in brackets belongs to the name before it. */
function splitHeader(line: string, dialect: Dialect): string[] {
  return dialect.separator === SPACES
    ? (line.match(/"[^"]*"|[^\s([]+(\s*[([][^)\]]*[)\]])?/g) ?? []).map((name) =>
        name.replaceAll('"', ''),
      )
    : split(line, dialect)
}

function toNumbers(line: string, dialect: Dialect): number[] {
  return split(line, dialect).map((cell) => {
    const plain = dialect.decimalComma ? cell.replace(',', '.') : cell
    return NUMBER.test(plain) ? Number(plain) : NaN
  })
}

function countNumbers(row: number[]): number {
  return row.filter(Number.isFinite).length
}

function commonest(values: number[]): number {
  const counts = new Map<number, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0] ?? -1
}
