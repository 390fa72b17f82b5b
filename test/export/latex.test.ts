// Opt-in, since TeX Live takes longer to install than all of the tests that use it.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { writeTable } from '../../main/export/tables.ts'
import type { Provenance } from '../../src/export/provenance.ts'
import type { Table } from '../../src/export/table.ts'
import { range } from '../../src/numerics/statistics.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { cliOutput } from '../support/cli.ts'
import { lacks } from '../support/environment.ts'
import { runTool, start } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { AWKWARD, smallBreathHold } from './fixtures.ts'

const BARE = String.raw`\usepackage[T1]{fontenc}\usepackage{booktabs}`
const THESIS = String.raw`${BARE}\usepackage{graphicx,hyperref}`

/** The text of the pages. The second run reads back the captions, for the list of tables. */
async function compiled(paths: string[], preamble = THESIS): Promise<string> {
  const folder = temporaryFolder()
  const inputs = paths.map((path) => `\\input{${path}}`).join('\n')
  writeFileSync(
    join(folder, 'all.tex'),
    `\\documentclass[12pt]{article}${preamble}\\begin{document}\\listoftables\n${inputs}\n\\end{document}`,
  )
  const flags = ['-interaction=batchmode', '-no-shell-escape', `-output-directory=${folder}`]
  for (let run = 0; run < 2; run++) {
    const { status } = await start('pdflatex', [...flags, join(folder, 'all.tex')]).ended
    const log = readFileSync(join(folder, 'all.log'), 'utf8').split('\n')
    const faults = preamble === BARE ? /^!|too large|Overfull \\vbox/ : /^!|too large|Overfull/
    expect(log.filter((line) => faults.test(line))).toEqual([])
    expect(status).toBe(0)
  }
  return runTool('pdftotext', ['-layout', join(folder, 'all.pdf'), '-'])
}

async function saved(table: Table, provenance?: Provenance): Promise<string[]> {
  const path = join(temporaryFolder(), 'table.tex')
  await writeTable(path, table, provenance)
  return [path]
}

describe.skipIf(!process.env.STILLSCAN_TEST_LATEX || lacks('pdflatex', 'pdftotext'))(
  'pdfLaTeX',
  () => {
    it.each([BARE, THESIS])('prints any name as text, after %s', async (preamble) => {
      const names = [
        AWKWARD,
        '\\end{table}',
        '[2pt]',
        '^^5cpar',
        '--fov',
        'Zoe\u0308',
        '肝 🙂\0\x7f\ud800',
      ]
      const text = await compiled(
        await saved({
          title: `${AWKWARD} \\input{x}`,
          columns: [{ name: 'a_#1' }, { name: 'b' }],
          rows: names.map((name) => [name, -1e-9]),
        }),
        preamble,
      )
      for (const part of [
        'end{table}',
        '[2pt]',
        '5cpar',
        '--fov',
        '(U+0416)',
        '(U+809D) (U+1F642)',
      ])
        expect(text).toContain(part)
      expect(text).not.toContain('U+0308')
    })

    it('takes every character of the European scripts and of the symbols', async () => {
      const codes = [
        ...range(0x600),
        ...range(0xc00).map((n) => 0x1e00 + n),
        0x3008,
        0xfb01,
        0xfeff,
      ]
      const rows = range(Math.ceil(codes.length / 8)).map((n) => [
        String.fromCodePoint(...codes.slice(8 * n, 8 * n + 8)),
      ])
      const text = await compiled(await saved({ columns: [{ name: 'a' }], rows }), BARE)
      expect(text).toContain('(U+05D0)')
    })

    it('sets every row of a long and wide table, whose recipe holds a long trace', async () => {
      const timesS = range(30_000).map((n) => n / 50)
      const recipe = parseRecipe({
        trace: { name: 'long', unit: 'mm', timesS, values: timesS.map(Math.sin) },
      })
      const table = {
        title: 'Long',
        columns: range(14).map((n) => ({ name: `column_${n}` })),
        rows: range(2000).map((row) => [`row${row}`, ...range(13).map(Math.exp)]),
      }
      const text = await compiled(await saved(table, { stillscan: '0', recipe }))
      expect(text.match(/row\d+/g)).toEqual(table.rows.map(([name]) => name))
      expect(text).toContain('Table 1: Long')
    })

    it('sets the tables of motion and of errors', async () => {
      const folder = temporaryFolder()
      const { corrected, truth } = await smallBreathHold(folder)
      const [image, motion, errors] = ['50%_Ж#&.npy', 'm.tex', 'e.tex'].map((name) =>
        join(folder, name),
      )
      await cliOutput(['recon', ...corrected, '-o', image, '--motion-out', motion])
      await cliOutput(['compare', image, '--reference', truth, '-o', errors])
      expect(await compiled([errors, motion])).toContain('NRMSE')
    })
  },
)
