import { parentPort } from 'node:worker_threads'
import { Cancelled, type Picture, type Task } from '../../src/work/task.ts'
import { withFiles } from '../files.ts'
import { packError, type JobMessage, type WorkerMessage } from './messages.ts'

const REPORT_EVERY_MS = 50

/**
 * Makes this thread a worker of a `Pool`. `giveAway` names the buffers of an output that can be moved
 * to the pool's thread, because the worker keeps no hold of them.
 */
export function serveTasks(
  tasks: readonly Task<never, unknown>[],
  giveAway: (output: unknown) => ArrayBuffer[] = () => [],
): void {
  const send = (message: WorkerMessage, moved?: ArrayBuffer[]): void =>
    parentPort?.postMessage(message, moved)
  const preview = (picture: Picture): void => send({ kind: 'picture', picture })
  const run = async ({ task: name, input, cancelled }: JobMessage): Promise<void> => {
    let reportedAt = -Infinity
    const progress = (stage: string, share: number): void => {
      if (Atomics.load(cancelled, 0) === 1) throw new Cancelled()
      if (stage === '' || performance.now() - reportedAt < REPORT_EVERY_MS) return
      reportedAt = performance.now()
      send({ kind: 'progress', stage, share })
    }
    try {
      const task = tasks.find((candidate) => candidate.name === name)
      if (!task) throw new Error(`No worker task is named ${name}.`)
      const output = await withFiles((files) =>
        task.run(input as never, { files, progress, preview }),
      )
      send({ kind: 'output', output }, giveAway(output))
    } catch (error) {
      send({ kind: 'error', error: packError(error) })
    }
  }
  parentPort?.on('message', (job: JobMessage) => void run(job))
}
