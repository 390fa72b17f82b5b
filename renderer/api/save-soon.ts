import { useActivity } from '../stores/activity.ts'
import { problemOf, warningOf, type CallOptions } from './client.ts'

type Save = (options: CallOptions) => Promise<unknown>

interface Saver {
  /** Replaces the save that is waiting. */
  schedule(save: Save): void
  flush(): Promise<void>
}

const GATHER_MS = 100

/** Saves in order, and at most a few times a second. */
export function saveSoon(): Saver {
  const activity = useActivity()
  let waiting: Save | undefined
  let queue = Promise.resolve()

  async function run(options: CallOptions): Promise<void> {
    const save = waiting
    waiting = undefined
    await save?.(options).catch((error: unknown) => activity.tell(warningOf(problemOf(error))))
  }

  const flush = (): Promise<void> => (queue = queue.then(() => run({})))
  addEventListener('pagehide', () => void run({ keepalive: true }))

  return {
    flush,
    schedule(save) {
      if (!waiting) setTimeout(() => void flush(), GATHER_MS)
      waiting = save
    },
  }
}
