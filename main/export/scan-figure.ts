import { existsSync } from 'node:fs'
import { parseLayout, type Layout } from '../../src/export/layout/layout.ts'
import { resolveLayout } from '../../src/export/layout/resolve.ts'
import { TEMPLATE_NAMES, TEMPLATES } from '../../src/export/layout/templates.ts'
import type { Figure } from '../../src/export/figure/figure.ts'
import type { Provenance } from '../../src/export/provenance.ts'
import { extensionOf, fileName } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import type { Note } from '../../src/scan/notes.ts'
import { writeWhole } from '../output.ts'
import { WrongCall } from '../wrong-call.ts'
import { provenanceOf } from './provenance.ts'
import { readJson, readProvenance } from './read-recipe.ts'
import { referenceFor, type ReferenceChoice } from './reference.ts'
import { withScanData, type ScanJob } from './scan-data.ts'

interface ScanFigure {
  figure: Figure
  provenance: Provenance
  notes: Note[]
}

export function scanFigure(
  scanJob: ScanJob,
  layout: Layout,
  choice?: ReferenceChoice,
): Promise<ScanFigure> {
  return withScanData(scanJob, async (data, result) => {
    const reference = choice && (await referenceFor(choice, scanJob, result))
    const { figure, notes } = await resolveLayout(layout, { ...data, reference: reference?.image })
    const provenance = { ...provenanceOf(result), layout, reference: reference?.name }
    return { figure, provenance, notes: [...notes, ...(reference?.notes ?? [])] }
  })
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
