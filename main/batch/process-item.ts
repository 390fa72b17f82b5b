import { basename, join, resolve, sep } from 'node:path'
import type { BatchFormat } from '../../src/export/report/formats.ts'
import { factsOf, type ScanSummary } from '../../src/export/report/summary.ts'
import { motionTable } from '../../src/export/motion-table.ts'
import { attachTrace } from '../../src/pipeline/attach-trace.ts'
import { uncorrectedRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import { changesNothing } from '../../src/scan/motion.ts'
import { warning, withoutRepeats, type Note } from '../../src/scan/notes.ts'
import { Cancelled } from '../../src/work/task.ts'
import { writeFigure } from '../export/figures.ts'
import { filesOfImage, writeImage } from '../export/images.ts'
import { provenanceOf } from '../export/provenance.ts'
import { sourcesOf, type ScanJob } from '../export/scan-data.ts'
import { readLayout, scanFigure } from '../export/scan-figure.ts'
import { writeTable } from '../export/tables.ts'
import { stampOf, withFiles } from '../files.ts'
import { digestOf } from '../fingerprint.ts'
import { checkOutput } from '../output.ts'
import type { Reconstruction } from '../workbench.ts'
import { nameIn, type Batch, type Item } from './plan.ts'
import { fingerprintOfOutputs, readRecord, writeRecord } from './records.ts'

export interface Outcome {
  summary: ScanSummary
  /** True if an earlier run had done it. */
  skipped: boolean
  /** Absent if it was skipped or failed. */
  result?: Reconstruction
}

type Bench = Pick<ScanJob, 'workbench' | 'job'>

function outputName({ stem }: Item, format: BatchFormat): string {
  if (format === 'dicom') return `${stem}_dicom/`
  return format === 'csv' ? `${stem}_motion.csv` : `${stem}.${format}`
}

/** Whatever goes wrong with one scan ends up in its summary. `sources` must not be replaced. */
export async function processItem(
  batch: Batch,
  item: Item,
  sources: readonly string[],
  bench: Bench,
): Promise<Outcome> {
  const outputs = batch.formats.map((format) => outputName(item, format))
  const written = outputs.flatMap((name) => filesOfImage(join(batch.output, name)))
  const trace = usesOwnTrace(batch) && item.trace !== undefined ? item.trace : undefined
  const known = { scan: item.name, trace: trace && nameIn(resolve(batch.folder), trace) }
  try {
    const { recipe, notes } = await recipeFor(batch, item)
    const scanJob = { ...bench, path: item.path, recipe }
    const read = await sourcesOf(scanJob)
    const inputs = digestOf([
      read.map((path) => [basename(path), stampOf(path).split(':', 3)]),
      recipe.trace,
      outputs,
    ])
    const earlier = readRecord(batch, item)
    if (
      earlier?.outputs &&
      earlier.inputs === inputs &&
      earlier.outputs === (await fingerprintOfOutputs(written))
    )
      return { summary: earlier.summary, skipped: true }
    for (const path of written) for (const files of [sources, read]) checkOutput(path, files)
    const result = await bench.workbench.reconstruct(item.path, recipe, bench.job)
    const uncorrected = changesNothing(result.plan.motion)
      ? undefined
      : await bench.workbench.reconstruct(item.path, uncorrectedRecipe(recipe), bench.job)
    for (const [n, format] of batch.formats.entries())
      await write(format, join(batch.output, outputs[n]), scanJob, result)
    const told = withoutRepeats([...notes, ...result.notes]).map(({ level, code, text }) => ({
      level,
      code,
      text: withoutFolders(text, batch),
    }))
    const summary: ScanSummary = {
      ...known,
      status: 'done',
      notes: told,
      outputs,
      facts: factsOf(result, uncorrected),
    }
    await writeRecord(batch, item, {
      inputs,
      outputs: await fingerprintOfOutputs(written),
      summary,
    })
    return { summary, skipped: false, result }
  } catch (error) {
    if (error instanceof Cancelled) throw error
    const problem = withoutFolders(error instanceof Error ? error.message : String(error), batch)
    const summary: ScanSummary = { ...known, status: 'failed', problem, notes: [], outputs: [] }
    await writeRecord(batch, item, { summary })
    return { summary, skipped: false }
  }
}

function usesOwnTrace({ recipe, pairing }: Batch): boolean {
  return pairing !== undefined && ['mask', 'shift', 'auto'].includes(recipe.motion)
}

async function recipeFor(
  batch: Batch,
  { trace, name }: Item,
): Promise<{ recipe: Recipe; notes: Note[] }> {
  const { recipe, pairing } = batch
  if (!usesOwnTrace(batch)) return { recipe, notes: [] }
  if (trace !== undefined) return withFiles((files) => attachTrace(recipe, trace, files, pairing))
  const borrowed =
    recipe.trace &&
    warning(
      'borrowed-trace',
      `${name} has no trace of its own, so it gets the recipe's, ${recipe.trace.name}.`,
    )
  return { recipe, notes: borrowed ? [borrowed] : [] }
}

async function write(
  format: BatchFormat,
  path: string,
  scanJob: ScanJob,
  result: Reconstruction,
): Promise<void> {
  if (format === 'csv')
    return writeTable(
      path,
      motionTable(result.scan, result.correction, result.recipe.matrix),
      provenanceOf(result),
    )
  if (format !== 'svg' && format !== 'pdf') return writeImage(path, result)
  const { figure, provenance } = await scanFigure(scanJob, readLayout('comparison'))
  await writeFigure(path, figure, provenance)
}

/** The report may be passed on, so it names no folder of this computer. */
function withoutFolders(text: string, { folder, output }: Batch): string {
  return text.replaceAll(resolve(output) + sep, '').replaceAll(resolve(folder) + sep, '')
}
