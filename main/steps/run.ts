import { InputError } from '../../src/scan/input-error.ts'
import { Workbench } from '../workbench.ts'
import type { RunOptions } from './run-options.ts'

export async function withWorkbench<Output>(
  { threads, cache = false }: RunOptions,
  work: (workbench: Workbench) => Promise<Output>,
): Promise<Output> {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new InputError(`threads is ${threads}.`, 'Give a whole number from 1 up.')
  }
  // better-sqlite3 crashes Node 20.
  const workbench = new Workbench({
    threads,
    cache: cache && parseInt(process.versions.node) >= 22,
  })
  try {
    return await work(workbench)
  } finally {
    await workbench.close()
  }
}
