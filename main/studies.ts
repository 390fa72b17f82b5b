import { join } from 'node:path'
import { fileName } from '../src/scan/files.ts'
import { withoutRepeats, type Note } from '../src/scan/notes.ts'
import { withColourBars } from '../src/studies/colour-bars.ts'
import type { Study, StudyOutput } from '../src/studies/study.ts'
import type { Runner } from '../src/work/task.ts'
import { writeFigure } from './export/figures.ts'
import { writeTable } from './export/tables.ts'
import { asOneOutput, checkOutput } from './output.ts'
import { VERSION } from './version.ts'

/** Writes each figure as SVG, PDF and PNG and each table as CSV and LaTeX, and yields their paths. */
export async function* writeStudy(
  study: Study,
  given: object,
  folder: string,
  runner: Runner,
): AsyncGenerator<StudyOutput & { paths: string[]; notes: Note[] }> {
  checkOutput(`${folder}/`)
  const parsed = study.settings.parse(given)
  const settings = Object.fromEntries(
    Object.entries(parsed).map(([key, value]) => [
      key,
      typeof value === 'string' ? fileName(value) : value,
    ]),
  )
  const provenance = { stillscan: VERSION, study: { name: study.name, settings } }
  for await (const made of study.run(parsed, runner)) {
    const output = 'figure' in made ? { ...made, figure: withColourBars(made.figure) } : made
    const paths = ('figure' in output ? ['.svg', '.pdf', '.png'] : ['.csv', '.tex']).map((ending) =>
      join(folder, output.name + ending),
    )
    const notes: Note[] = []
    await asOneOutput(async () => {
      for (const path of paths) {
        if ('table' in output) await writeTable(path, output.table, provenance)
        else notes.push(...(await writeFigure(path, output.figure, provenance)))
      }
    })
    yield { ...output, paths, notes: withoutRepeats(notes) }
  }
}
