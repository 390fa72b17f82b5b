import { cellText, isNumeric, type Cell, type Column, type Table } from './table.ts'

const ESCAPES: Record<string, string | undefined> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\textquotedbl{}',
  '`': '\\textasciigrave{}',
  // After a line break, LaTeX would take these as the break's own arguments.
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  '°': '\\textdegree{}',
  µ: '\\textmu{}',
}

/** The symbols that pdfLaTeX knows only in mathematics. */
const MATHEMATICS: Record<string, string | undefined> = {
  ...lettered(
    'αβγδεζηθικλμνξπρστυφχψω',
    'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega',
  ),
  ...lettered('ΓΔΘΛΞΠΣΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega'),
  ...lettered('×±≤≥≈∞·→', 'times pm le ge approx infty cdot to'),
  '−': '-',
}

function lettered(letters: string, names: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name, i) => [letters[i], `\\${name}`]))
}

export function latexText(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[^\w ]|_/gu, (letter) => {
    const symbol = MATHEMATICS[letter]
    if (symbol) return `\\ensuremath{${symbol}}`
    return ESCAPES[letter] ?? ('#$%&_{}'.includes(letter) ? `\\${letter}` : letter)
  })
}

/** A table to `\input` into a document that uses the booktabs package. */
export function encodeLatex(table: Table): string {
  const { title, columns, rows } = table
  const line = (cells: string[]): string => `    ${cells.join(' & ')} \\\\`
  return [
    '% Needs \\usepackage{booktabs} and \\usepackage[T1]{fontenc}.',
    '\\begin{table}',
    '  \\centering',
    ...(title ? [`  \\caption{${latexText(title)}}`] : []),
    `  \\begin{tabular}{${columns.map((_, i) => (isNumeric(table, i) ? 'r' : 'l')).join('')}}`,
    '    \\toprule',
    line(columns.map((column) => latexText(column.title ?? column.name))),
    '    \\midrule',
    ...rows.map((row) => line(row.map((cell, i) => latexCell(cell, columns[i])))),
    '    \\bottomrule',
    '  \\end{tabular}',
    '\\end{table}',
    '',
  ].join('\n')
}

function latexCell(cell: Cell, column: Column): string {
  const text = cellText(cell, column)
  if (typeof cell !== 'number' || text === '') return latexText(text)
  return `$${text.replace('∞', '\\infty').replace(/e\+?(-?\d+)$/, ' \\times 10^{$1}')}$`
}
