import type { TaskContext } from '../../src/work/task.ts'
import type { JobOptions } from '../jobs/pool.ts'
import { Workbench, type WorkbenchOptions } from '../workbench.ts'

/** Every task is told how the window was started. */
export interface Benched {
  bench: WorkbenchOptions
}

/** How often a task that waits for the compute workers looks whether it is still wanted. */
const POLL_MS = 30

let workbench: Workbench | undefined

/** This thread's one workbench. */
export function benchFor(options: WorkbenchOptions): Workbench {
  return (workbench ??= new Workbench(options))
}

/** Passes a task's progress and its cancellation on to work that takes `JobOptions`. */
export async function asJob<Output>(
  context: TaskContext,
  work: (job: JobOptions) => Promise<Output>,
): Promise<Output> {
  const controller = new AbortController()
  const timer = setInterval(() => {
    try {
      context.progress('', 0)
    } catch {
      controller.abort()
    }
  }, POLL_MS)
  try {
    const { progress: onProgress, preview: onPicture } = context
    return await work({ signal: controller.signal, onProgress, onPicture })
  } finally {
    clearInterval(timer)
    controller.abort()
  }
}
