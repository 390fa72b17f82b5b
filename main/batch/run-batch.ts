import { join } from 'node:path'
import { encodeReport } from '../../src/export/report/html.ts'
import { summaryTable, type ScanSummary } from '../../src/export/report/summary.ts'
import { portableRecipe } from '../../src/pipeline/recipe.ts'
import { writeTable } from '../export/tables.ts'
import type { JobOptions } from '../jobs/pool.ts'
import { checkOutput, writeWhole } from '../output.ts'
import { VERSION } from '../version.ts'
import type { Workbench } from '../workbench.ts'
import type { Batch, Plan } from './plan.ts'
import { processItem, type Outcome } from './process-item.ts'
import { readRecord } from './records.ts'

/** Every `count`th scan, from the `index`th on. An index of `count` is 0, so either way of counting works. */
export interface Shard {
  index: number
  count: number
}

export interface BatchStep extends Outcome {
  /** Counted from 1, among the shard's scans. */
  place: number
  of: number
}

export const REPORT = 'report.html'
const SUMMARY = 'summary.csv'

/** Yields each scan as it is finished, and writes the report at the end. */
export async function* runBatch(
  batch: Batch,
  plan: Plan,
  workbench: Workbench,
  { signal, onProgress }: JobOptions,
  { index, count }: Shard = { index: 0, count: 1 },
): AsyncGenerator<BatchStep> {
  for (const name of [REPORT, SUMMARY]) checkOutput(join(batch.output, name), plan.files)
  const items = plan.items.filter((_, n) => n % count === index % count)
  try {
    for (const [n, item] of items.entries()) {
      const report = (_: string, share: number): void =>
        onProgress?.(`Scan ${n + 1} of ${items.length}`, (n + share) / items.length)
      report('', 0)
      const outcome = await processItem(batch, item, plan.files, {
        workbench,
        job: { signal, onProgress: report },
      })
      yield { ...outcome, place: n + 1, of: items.length }
    }
  } finally {
    await writeReport(batch, plan)
  }
}

/** It covers every shard. If another finishes a scan meanwhile, it is written again. */
async function writeReport(batch: Batch, { items }: Plan): Promise<void> {
  const provenance = { stillscan: VERSION, recipe: portableRecipe(batch.recipe) }
  let written = ''
  for (;;) {
    const summaries = items.map(
      (item): ScanSummary =>
        readRecord(batch, item)?.summary ?? {
          scan: item.name,
          status: 'waiting',
          notes: [],
          outputs: [],
        },
    )
    const page = encodeReport(summaries, provenance)
    if (page === written) return
    await writeTable(join(batch.output, SUMMARY), summaryTable(summaries), provenance)
    await writeWhole(join(batch.output, REPORT), (written = page))
  }
}
