// Which format of the table a file or a folder belongs to.
import { filesIn, type Files } from '../scan/files.ts'
import type { ScanFormat } from './format.ts'
import { contentOf } from './identify.ts'
import { headOf } from './other-files.ts'
import { FORMATS } from './table.ts'

export interface Found {
  format: ScanFormat
  /** The file that stands for the scan. */
  lead: string
}

export function findFormat(path: string, files: Files): Found | undefined {
  if (filesIn(files, path).length === 0) {
    const head = headOf(files.open(path))
    const content = contentOf(head)
    const format = FORMATS.find((known) => known.recognises(head, content))
    if (format) return { format, lead: format.leadOf?.(path, files) ?? path }
  }
  for (const format of FORMATS) {
    const lead = format.leadOf?.(path, files)
    if (lead !== undefined) return { format, lead }
  }
  return undefined
}
