import { encodeCsv } from '../../src/export/csv.ts'
import { encodeLatex } from '../../src/export/latex.ts'
import { provenanceLine, type Provenance } from '../../src/export/provenance.ts'
import type { Table } from '../../src/export/table.ts'
import { asOneOutput, checkOutput, writeWhole } from '../output.ts'
import { formatOf } from './formats.ts'
import { writeSidecar } from './provenance.ts'

export const TABLE_FORMATS = ['.csv', '.tex'] as const

export function checkTablePath(path: string, sources: readonly string[] = []): void {
  formatOf(path, TABLE_FORMATS, 'a table')
  checkOutput(path, sources)
}

/** As CSV or LaTeX, by the name's ending. A CSV starts with its header, so its provenance lies beside it. */
export async function writeTable(
  path: string,
  table: Table,
  provenance?: Provenance,
): Promise<void> {
  if (formatOf(path, TABLE_FORMATS, 'a table') === '.tex') {
    return writeWhole(path, encodeLatex(table, provenance && provenanceLine(provenance)))
  }
  await asOneOutput(async () => {
    await writeWhole(path, encodeCsv(table))
    if (provenance) await writeSidecar(path, provenance)
  })
}
