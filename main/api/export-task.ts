import type { ExportCall } from '../../src/protocol/export.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { defineTask } from '../../src/work/task.ts'
import type { WorkbenchOptions } from '../workbench.ts'
import { asJob, benchFor } from './worker-bench.ts'

interface ExportInput {
  name: ExportCall
  input: RequestOf<ExportCall>
  bench: WorkbenchOptions
}

/** The exporters are loaded with the first export, so that the window's first image does not wait for them. */
export const exportTask = defineTask(
  'export',
  async ({ name, input, bench }: ExportInput, context) => {
    const { runExport } = await import('./export-work.ts')
    return asJob(context, (job) => runExport(name, input, { workbench: benchFor(bench), job }))
  },
)
