// Which separator and decimal mark a text uses.
import { note, type Note } from '../../scan/notes.ts'
import {
  commonest,
  countNumbers,
  hasThousands,
  SPACES,
  splitCells,
  toNumbers,
  type Dialect,
} from './cells.ts'

/** Among those that explain the text equally well, the first wins. */
export const DIALECTS: Dialect[] = ['\t', ';', '|', ',', SPACES].flatMap((separator) =>
  [false, true].map((decimalComma) => ({ separator, decimalComma })),
)

const SAMPLED_LINES = 400
const LONE_COMMA = /^\s*(-?\d+),\d+\s*$/

/** `lines` are those that are not comments, and `all` includes the comments. */
export function chooseDialect(
  file: string,
  lines: string[],
  all: string[],
  notes: Note[],
): Dialect {
  const sample = lines
    .filter((_, i) => i % Math.ceil(lines.length / SAMPLED_LINES) === 0)
    .map((line) => line.slice(0, 2 ** 14))
  const scores = DIALECTS.map((dialect) => score(sample, dialect))
  const best = DIALECTS[scores.indexOf(Math.max(...scores))]
  const firsts = lines.flatMap((line) => LONE_COMMA.exec(line)?.[1] ?? []).map(Number)
  if (!best.decimalComma || firsts.length === 0 || firsts.length < 0.9 * lines.length - 3)
    return best
  // "0,25" is one number or two. It is two if a header names two, or if the first counts up as a clock does.
  const header = all.find((_, i) => LONE_COMMA.test(all.at(i + 1) ?? '')) ?? ''
  const namesTwo = /^[^,\d]+,[^,\d]+$/.test(header) && !/, [a-z]+ [a-z]/.test(header)
  if (
    namesTwo ||
    (firsts.length > 1 && firsts.every((value, i) => i === 0 || value > firsts[i - 1]))
  )
    return { separator: ',', decimalComma: false }
  notes.push(
    note('decimal-commas', `The commas in ${file} are read as decimal commas, in one column.`),
  )
  return best
}

/** The share of numbers in the usual rows. "1,250" is a thousand only where nothing else fits as well. */
function score(lines: string[], dialect: Dialect): number {
  const rows = lines.map((line) => toNumbers(line, dialect))
  const usual = commonest(rows.map(countNumbers))
  return rows.reduce((total, row, i) => {
    if (usual < 1 || countNumbers(row) !== usual) return total
    const grouped = splitCells(lines[i], dialect).filter((cell) =>
      hasThousands(cell, dialect),
    ).length
    return total + (usual - grouped / 100) / row.length
  }, 0)
}
