import '../node20.ts'
import { TASKS } from '../../src/pipeline/tasks.ts'
import { serveTasks } from './serve-tasks.ts'

/** Compute tasks return fresh arrays, alone or in a list. */
serveTasks(TASKS, (output) => {
  const buffers = [output]
    .flat()
    .flatMap((item: unknown) =>
      ArrayBuffer.isView(item) &&
      item.buffer instanceof ArrayBuffer &&
      item.byteLength === item.buffer.byteLength
        ? [item.buffer]
        : [],
    )
  return [...new Set(buffers)]
})
