import { range, sum } from '../numerics/statistics.ts'
import { latexText, LETTER_MACRO, needsLetterMacro } from './latex-text.ts'
import { cellText, isNumeric, repeatedCells, type Cell, type Column, type Table } from './table.ts'

/** What fits under a caption on a page of the article class at 12 pt. */
const ROWS_PER_PAGE = 32
/** About what fits across that page, where the gap between two columns counts as two. */
const LETTERS_PER_LINE = 60
/** TeX Live stops at a line of 200,000 bytes, even in a comment. */
const LONGEST_LINE = 100_000

/**
 * A table to `\input` into a document that uses the booktabs package. `comment` is one line, and
 * ends the file.
 */
export function encodeLatex(table: Table, comment = ''): string {
  const caption = table.title ? [`\\caption{${latexText(table.title)}}`] : []
  const [first, ...others] = tabulars(table)
  const body =
    others.length > 0 ? pages(caption, [first, ...others]) : float([...caption, ...first])
  return [
    '% Needs \\usepackage{booktabs} and \\usepackage[T1]{fontenc}.',
    ...(body.some(needsLetterMacro) ? [LETTER_MACRO] : []),
    ...body,
    ...(comment.length > LONGEST_LINE ? ['\\endinput'] : []),
    comment && `% ${comment}`,
  ].join('\n')
}

function environment(name: string, lines: string[], argument = ''): string[] {
  return [`\\begin{${name}}${argument}`, ...lines.map((line) => `  ${line}`), `\\end{${name}}`]
}

function float(lines: string[]): string[] {
  return environment('table', ['\\centering', ...lines])
}

/** A float cannot outgrow a page, and only a few may wait. So a long table stands in the text. */
function pages(caption: string[], parts: string[][]): string[] {
  const asTable = String.raw`\expandafter\def\csname @captype\endcsname{table}`
  return parts.flatMap((part, n) => {
    const lines = ['\\centering', ...(n === 0 ? [asTable, ...caption] : []), ...part]
    return environment('center', environment('minipage', lines, '{\\linewidth}'))
  })
}

/** One for each page, each under its own header. */
function tabulars(table: Table): string[][] {
  const { columns, rows } = table
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\`
  const header = line(columns.map((column) => latexText(column.title ?? column.name)))
  const alignment = columns.map((_, i) => (isNumeric(table, i) ? 'r' : 'l')).join('')
  const isWide = widthInLetters(table) > LETTERS_PER_LINE
  return range(Math.ceil(rows.length / ROWS_PER_PAGE) || 1).map((page) => {
    const part = { ...table, rows: rows.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE) }
    const lines = part.rows.flatMap((row, n) => {
      const repeated = repeatedCells(part, n)
      const cells = line(row.map((cell, i) => (i < repeated ? '' : latexCell(cell, columns[i]))))
      const startsGroup = (table.groupColumns ?? 0) > 1 && n > 0 && repeated === 0
      return startsGroup ? ['\\addlinespace[2pt]', cells] : [cells]
    })
    const ruled = ['\\toprule', header, '\\midrule', ...lines, '\\bottomrule']
    const tabular = environment('tabular', ruled, `{${alignment}}`)
    return isWide ? narrowed(tabular) : tabular
  })
}

function widthInLetters({ columns, rows }: Table): number {
  const widest = (column: Column, i: number): number =>
    rows.reduce(
      (most, row) => Math.max(most, cellText(row[i], column).length),
      (column.title ?? column.name).length,
    )
  return sum(columns.map((column, i) => widest(column, i) + 2))
}

function narrowed(tabular: string[]): string[] {
  return [
    '% With \\usepackage{graphicx}, a table that is wider than the text is scaled to fit.',
    '\\small\\setlength{\\tabcolsep}{4pt}',
    String.raw`\providecommand{\resizebox}[3]{#3}`,
    String.raw`\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%`,
    ...tabular.slice(0, -1),
    '\\end{tabular}}',
  ]
}

function latexCell(cell: Cell, column: Column): string {
  const text = cellText(cell, column)
  if (typeof cell !== 'number' || text === '') return latexText(text)
  return `$${text.replace('∞', '\\infty').replace(/e\+?(-?\d+)$/, ' \\times 10^{$1}')}$`
}
