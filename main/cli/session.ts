// What every command that computes shares: workers, the cache, progress and notes.
import type { Command } from 'commander'
import type { Note } from '../../src/scan/notes.ts'
import type { JobOptions } from '../jobs/pool.ts'
import { Workbench } from '../workbench.ts'
import { wholeNumberFrom } from './setting-flags.ts'

export interface SessionFlags {
  cache?: boolean
  threads?: number
}

/** Work that is over sooner than this shows no progress. */
const QUIET_MS = 1000
const EVERY_MS = { terminal: 100, log: 3000 }

export function addSessionFlags(command: Command): Command {
  return command
    .option('--no-cache', 'Neither reads nor writes the cache.')
    .option('--threads <N>', 'The most workers to use.', wholeNumberFrom(1))
}

/** `job` shows progress on standard error; pass it on to the workbench. */
export async function withWorkbench<Output>(
  { cache, threads }: SessionFlags,
  work: (workbench: Workbench, job: JobOptions) => Promise<Output>,
): Promise<Output> {
  const workbench = new Workbench({ cache, threads })
  try {
    return await work(workbench, { onProgress: progressPrinter() })
  } finally {
    clearProgress()
    await workbench.close()
  }
}

export function printNotes(notes: readonly Pick<Note, 'level' | 'text'>[]): void {
  clearProgress()
  for (const { level, text } of notes) console.error(`${level}: ${text}`)
}

function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
}

function progressPrinter(): (stage: string, share: number) => void {
  const { isTTY } = process.stderr
  let dueAt = performance.now() + QUIET_MS
  return (stage, share) => {
    if (performance.now() < dueAt) return
    dueAt = performance.now() + (isTTY ? EVERY_MS.terminal : EVERY_MS.log)
    clearProgress()
    process.stderr.write(`${stage}: ${Math.floor(100 * share)}%${isTTY ? '' : '\n'}`)
  }
}
