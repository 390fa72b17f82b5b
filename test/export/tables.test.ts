import fc from 'fast-check'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { encodeCsv } from '../../src/export/csv.ts'
import { latexText } from '../../src/export/latex-text.ts'
import { encodeLatex } from '../../src/export/latex.ts'
import { AWKWARD } from './fixtures.ts'

const SEEDED = { seed: 8, numRuns: 200 }
const text = fc.string({ unit: fc.constantFrom(...AWKWARD, ...',;\n\r\t+-@\\{}#~^[]*') })

describe('CSV', () => {
  it('gives any text back, and lets none start a formula', () => {
    fc.assert(
      fc.property(text, (cell) => {
        const csv = encodeCsv({ columns: [{ name: 'a' }, { name: 'b' }], rows: [[cell, -1.5]] })
        const [header, [read, number]] = Papa.parse<string[]>(csv, {
          delimiter: ',',
          newline: '\n',
        }).data
        expect([header, number]).toEqual([['a', 'b'], '-1.5'])
        expect([cell, `'${cell}`]).toContain(read)
        expect(read).not.toMatch(/^\s*[=+\-@]/)
      }),
      SEEDED,
    )
  })
})

describe('LaTeX', () => {
  it('leaves no character with a meaning of its own', () => {
    fc.assert(
      fc.property(text, (cell) => {
        const rest = latexText(cell).replace(
          /\\stillscanletter\{Ж\}\{0416\}|(?<=[-,'])\{\}|\\text[a-z]+\{\}|\\ensuremath\{\\[a-zA-Z]+\}|\\[#$%&_{}]|\{[[\]*]\}/g,
          '',
        )
        expect(rest).not.toMatch(/[\\#$%&_{}~^<>"[\]\nλ]/)
      }),
      SEEDED,
    )
  })

  it('sets numbers as mathematics, to the right', () => {
    const latex = encodeLatex({
      title: '5% of λ',
      columns: [
        { name: 'scan_name' },
        { name: 'x', title: 'Turn (°)', decimals: 1 },
        { name: 'y' },
      ],
      rows: [
        ['a&b', -0.01, 1.234e-7],
        ['c', null, Infinity],
      ],
    })
    expect(latex).toContain(String.raw`\caption{5\% of \ensuremath{\lambda}}`)
    expect(latex).toContain(String.raw`\begin{tabular}{lrr}`)
    expect(latex).toContain(String.raw`a\&b & $0.0$ & $1.23 \times 10^{-7}$ \\`)
    expect(latex).toContain(String.raw`c &  & $\infty$ \\`)
  })
})
