// One table over scans, methods and regions.
import { partOf } from '../../src/export/error-rows.ts'
import { checkPlane } from '../../src/export/image/subject.ts'
import {
  MEASURE_NAMES,
  measureTable,
  ratiosInWords,
  type Measures,
} from '../../src/export/measure-table.ts'
import { withoutEmptyColumns } from '../../src/export/table.ts'
import { titleOf } from '../../src/formats/bruker/folder.ts'
import { compareImages, magnitudeOf, WHOLE_IMAGE } from '../../src/measure/compare.ts'
import { gridOf } from '../../src/measure/grid.ts'
import { regionOn, volumeMask } from '../../src/measure/regions.ts'
import { signalFigures } from '../../src/measure/signal.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import type { SessionAnswers } from '../../src/protocol/session.ts'
import { extensionOf } from '../../src/scan/files.ts'
import { voxelSpacingMm } from '../../src/scan/geometry.ts'
import type { Image } from '../../src/scan/image.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { warning, withoutRepeats, type Note } from '../../src/scan/notes.ts'
import { CUT_AXES } from '../../src/export/view.ts'
import { referenceFor, type ImageFile } from '../export/reference.ts'
import { checkTablePath, writeTable } from '../export/tables.ts'
import type { JobOptions } from '../jobs/pool.ts'
import type { Reconstruction, Workbench } from '../workbench.ts'

type Request = RequestOf<'measures'>
type Entry = Record<keyof typeof LABELS, string> & Measures

const LABELS = { scan: 'Scan', method: 'Method', roi: 'Region' }

/** What cannot be measured is left out with a warning, so that one scan does not cost the table. */
export async function measureScans(
  request: Request & { output?: string },
  workbench: Workbench,
  job: JobOptions,
): Promise<SessionAnswers['measures']> {
  const { scans, table: choices, output } = request
  if (output !== undefined)
    checkTablePath(
      output,
      scans.flatMap(({ tables = [] }) => tables),
    )
  const [entries, notes]: [Entry[], Note[]] = [[], []]
  const references = new Set<string>()
  let depth = 1
  const excusing = (what: string) => (error: unknown) => {
    if (!(error instanceof InputError)) throw error
    notes.push(warning('not-measured', `${what} ${error.message}`))
    return undefined
  }
  for (const [n, { path, methods, reference: choice, regions }] of scans.entries()) {
    const scan = titleOf(path)
    const quiet = {
      ...job,
      onProgress: () => job.onProgress?.(`Measuring ${scan}`, n / scans.length),
    }
    const made: [string, Reconstruction][] = []
    for (const { name, recipe } of methods) {
      const result = await workbench
        .reconstruct(path, recipe, quiet)
        .catch(excusing(`${scan} (${name}) is left out.`))
      if (result) made.push([name, result])
    }
    // As in the window, a fitted reference takes the scale of the corrected image.
    const own = (made.at(1) ?? made.at(0))?.[1]
    if (!own) continue
    depth = Math.max(depth, own.image.matrix[2])
    const reference =
      choice &&
      (await referenceFor(choice, { workbench, path, recipe: own.recipe, job: quiet }, own).catch(
        excusing(`${scan} has no errors.`),
      ))
    if (reference) references.add(reference.name)
    for (const [method, result] of made)
      try {
        const rows = rowsOf(result, reference, regions, request)
        entries.push(...rows.map((row) => ({ scan, method, ...row })))
      } catch (error) {
        excusing(`${scan} (${method}) is left out.`)(error)
      }
  }
  const isCsv = output !== undefined && extensionOf(output) === '.csv'
  const names = MEASURE_NAMES.filter((name) => isCsv || choices.measures.includes(name))
  const hasRegions = entries.some(({ snr }) => snr !== undefined)
  const title = [
    placeInWords(request, depth, [...references]),
    hasRegions && ratiosInWords(choices, names),
  ]
  const full = measureTable(title.filter(Boolean).join(' '), LABELS, entries, names)
  const table = isCsv ? full : withoutEmptyColumns(full)
  if (output !== undefined) await writeTable(output, table)
  return { table, notes: withoutRepeats(notes) }
}

function rowsOf(
  { scan, image: stored }: Reconstruction,
  reference: ImageFile | undefined,
  drawn: Request['scans'][number]['regions'],
  { index, table }: Request,
): (Measures & { roi: string })[] {
  const whole = magnitudeOf(stored)
  const only = table.extent === 'slice' && whole.matrix[2] > 1 ? index : undefined
  checkPlane(scan.name, whole, only ? { ...only, frame: 0 } : { echo: index.echo }, only?.plane)
  // Gating makes frames that the other images lack.
  const part = (image: Image): Image =>
    partOf(image, Math.min(index.frame, image.frames - 1), index.echo, only)
  const image = part(whole)
  const masks = drawn
    .map((region) => regionOn(gridOf(scan, whole.matrix), region))
    .filter(({ slice }) => !only || (only.plane === 'xy' && (slice ?? only.slice) === only.slice))
    .map((region) => ({
      name: region.name ?? '',
      mask: volumeMask(only ? { ...region, slice: 0 } : region, image.matrix),
    }))
  const [across, down] = CUT_AXES[only?.plane ?? 'xy'].map(
    (axis) => voxelSpacingMm(scan, whole.matrix)[axis],
  )
  const signals = signalFigures(image, masks, table, across * down || undefined)
  const errors =
    reference && index.echo < reference.image.echoes
      ? compareImages(
          { name: scan.name, image },
          { ...reference, image: part(reference.image) },
          masks,
        )
      : []
  return [WHOLE_IMAGE, ...masks.map(({ name }) => name)].map((roi, n) => ({
    ...errors.at(n),
    ...signals[n],
    roi,
  }))
}

function placeInWords({ index, table }: Request, depth: number, references: string[]): string {
  const plane = index.plane === 'xy' ? '' : `${index.plane} `
  const place = [
    depth > 1 && (table.extent === 'slice' ? `${plane}slice ${index.slice}` : 'all slices'),
    index.echo > 0 && `echo ${index.echo}`,
    index.frame > 0 && `frame ${index.frame}`,
  ].filter(Boolean)
  const against = references.length > 1 ? "each scan's reference" : references.at(0)
  const what = against ? `Signal, and errors against ${against}` : 'Signal'
  return `${[what, ...place].join(', ')}.`
}
