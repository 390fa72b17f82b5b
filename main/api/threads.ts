// No science runs on the thread that answers the window, nor is any loaded there.
import type { Task } from '../../src/work/task.ts'
import { Pool, type JobOptions } from '../jobs/pool.ts'
import { workerUrl } from '../locations.ts'

/** Runs the worker's task of that name, given its type: `run<typeof someTask>('name', …)`. */
type RunTask = <Known extends Task<never, unknown>>(
  name: string,
  input: Parameters<Known['run']>[0],
  job: JobOptions,
) => Promise<Awaited<ReturnType<Known['run']>>>

export interface Threads {
  /** Reconstructs the scan that is on show. */
  engine: RunTask
  /** Takes what the user starts and then leaves to itself, such as a study or an export. */
  background: RunTask
  preview: RunTask
  close(): Promise<void>
}

export function startThreads(): Threads {
  const engineScript = workerUrl('api/engine-worker')
  const pools = [
    new Pool(engineScript, 1),
    new Pool(engineScript, 2),
    new Pool(workerUrl('api/preview-worker'), 1),
  ]
  const [engine, background, preview] = pools.map(
    (pool): RunTask =>
      (name, input, job) =>
        pool.run({ name }, input, job),
  )
  pools[2].warmUp()
  pools[0].warmUp()
  return {
    engine,
    background,
    preview,
    close: async () => void (await Promise.all(pools.map((pool) => pool.close()))),
  }
}
