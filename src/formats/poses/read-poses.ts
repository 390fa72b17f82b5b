import { fileName, type Files } from '../../scan/files.ts'
import type { PoseFormat } from '../../scan/pose-table.ts'
import { barePoses } from './bare.ts'
import { namedPoses } from './named.ts'
import { readSheet, type PoseReading } from './sheet.ts'

export interface PoseFileOptions {
  /** Told from the header, the name and the values, unless set. */
  posesFormat?: PoseFormat
}

/** Where the format is in doubt, the error's remedies are changes to these options. */
export async function readPoses(
  path: string,
  files: Files,
  { posesFormat }: PoseFileOptions = {},
): Promise<PoseReading> {
  const sheet = await readSheet(path, files)
  const read = sheet.names.length > 0 ? namedPoses : barePoses
  const { table, notes } = read(fileName(path), sheet, posesFormat)
  return { table, notes: [...sheet.notes, ...notes] }
}
