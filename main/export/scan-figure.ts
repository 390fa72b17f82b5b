import { existsSync } from 'node:fs'
import type { Figure } from '../../src/export/figure/figure.ts'
import { parseLayout, type Layout } from '../../src/export/layout/layout.ts'
import type { ScanData } from '../../src/export/layout/panel-sources.ts'
import { resolveLayout } from '../../src/export/layout/resolve.ts'
import { TEMPLATE_NAMES, TEMPLATES } from '../../src/export/layout/templates.ts'
import type { Provenance } from '../../src/export/provenance.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { extensionOf, fileName } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import type { Note } from '../../src/scan/notes.ts'
import { writeWhole } from '../output.ts'
import type { Reconstruction } from '../workbench.ts'
import { WrongCall } from '../wrong-call.ts'
import { recordOf, type FigureScan, type ScanRecord } from './figure-record.ts'
import { readJson, readProvenance } from './read-recipe.ts'
import { referenceFor, type ReferenceChoice } from './reference.ts'
import type { ScanJob } from './scan-data.ts'

interface ScanFigure {
  figure: Figure
  provenance: Provenance
  notes: Note[]
}

export function scanFigure(
  scanJob: ScanJob,
  layout: Layout,
  reference?: ReferenceChoice,
): Promise<ScanFigure> {
  return figureOfScans(scanJob, [{ ...scanJob, reference }], layout)
}

export function figureOfScans(
  { workbench, job }: Pick<ScanJob, 'workbench' | 'job'>,
  scans: readonly FigureScan[],
  layout: Layout,
): Promise<ScanFigure> {
  return workbench.withRunner(async (runner) => {
    const [data, records, told]: [ScanData[], ScanRecord[], Note[]] = [[], [], []]
    for (const scan of scans) {
      const { path, recipe, results, regions } = scan
      const own = await workbench.reconstruct(path, recipe, job)
      const process = async (other: Recipe): Promise<Reconstruction> =>
        JSON.stringify(other) === JSON.stringify(recipe)
          ? own
          : workbench.reconstruct(path, other, job)
      const reference =
        scan.reference &&
        (await referenceFor(scan.reference, { workbench, path, recipe, job }, own))
      const { name } = own.scan
      data.push({ name, recipe, results, regions, process, runner, reference: reference?.image })
      records.push(recordOf(scan, own, reference?.name))
      told.push(...(reference?.notes ?? []))
    }
    const { figure, notes } = await resolveLayout(layout, data)
    const [first, ...others] = records
    const provenance = { ...first, layout, others: others.length > 0 ? others : undefined }
    return { figure, provenance, notes: [...notes, ...told] }
  }, job)
}

/** From a template's name, a layout's own file, or a figure that carries one. */
export function readLayout(source: string): Layout {
  const template = TEMPLATE_NAMES.find((name) => name === source)
  if (template) return parseLayout(TEMPLATES[template].layout)
  if (!existsSync(source) && extensionOf(source) === '')
    throw new WrongCall(
      `There is no layout named ${source}.`,
      `Name a file, or one of ${TEMPLATE_NAMES.join(', ')}.`,
    )
  const layout =
    readProvenance(source)?.layout ??
    (extensionOf(source) === '.json' ? readJson(source) : undefined)
  if (layout !== undefined) return parseLayout(layout, `The layout in ${fileName(source)}`)
  throw new InputError(
    `${fileName(source)} carries no layout.`,
    'Name a saved layout, or a figure that Stillscan drew from a scan.',
  )
}

export function writeLayout(path: string, layout: Layout): Promise<void> {
  return writeWhole(path, `${JSON.stringify(layout, null, 2)}\n`)
}
