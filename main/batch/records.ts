// A file for each scan says what became of it. Shards on a shared disk then need no lock.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import * as z from 'zod'
import { scanSummarySchema } from '../../src/export/report/summary.ts'
import { withFiles } from '../files.ts'
import { digestOf, fingerprintOf } from '../fingerprint.ts'
import { writeWhole } from '../output.ts'
import { VERSION } from '../version.ts'
import { RECORDS, type Batch, type Item } from './plan.ts'

const recordSchema = z.object({
  /** Of the batch's choices. */
  choices: z.string(),
  /** Of the scan's files and its trace. */
  inputs: z.string().optional(),
  /** Of what was written. */
  outputs: z.string().optional(),
  summary: scanSummarySchema,
})

type ScanRecord = z.infer<typeof recordSchema>

function choicesOf({ recipe, formats, pairing }: Batch): string {
  const sorted = Object.entries(recipe)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
  return digestOf([VERSION, sorted, formats.toSorted(), pairing])
}

function pathOf({ output }: Batch, { name }: Item): string {
  return join(output, RECORDS, `${digestOf(name)}.json`)
}

/** Undefined unless the scan has been tried with the same choices. */
export function readRecord(batch: Batch, item: Item): ScanRecord | undefined {
  try {
    const record = recordSchema.parse(JSON.parse(readFileSync(pathOf(batch, item), 'utf8')))
    return record.choices === choicesOf(batch) ? record : undefined
  } catch {
    return undefined
  }
}

export function writeRecord(
  batch: Batch,
  item: Item,
  record: Omit<ScanRecord, 'choices'>,
): Promise<void> {
  return writeWhole(pathOf(batch, item), JSON.stringify({ choices: choicesOf(batch), ...record }))
}

/** Undefined if one of them is missing. A folder counts with all its files. */
export async function fingerprintOfOutputs(paths: readonly string[]): Promise<string | undefined> {
  const kinds = paths.map((path) => statSync(path, { throwIfNoEntry: false }))
  if (kinds.includes(undefined)) return undefined
  const files = paths.flatMap((path, n) =>
    kinds[n]?.isDirectory()
      ? readdirSync(path)
          .filter((name) => name.endsWith('.dcm'))
          .map((name) => join(path, name))
      : [path],
  )
  const prints: string[] = []
  for (const file of files) prints.push(await withFiles((disk) => fingerprintOf([file], disk)))
  return digestOf(prints.sort())
}
