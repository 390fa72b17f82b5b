import type { SessionAnswers } from '../../src/protocol/session.ts'
import type { Sessions } from '../library/sessions.ts'
import type { WorkbenchOptions } from '../workbench.ts'
import type { Handlers } from './handlers.ts'
import type { measuresTask, scoreTask, thumbnailTask } from './session-tasks.ts'
import type { Threads } from './threads.ts'

export function sessionCalls(
  { background }: Threads,
  bench: WorkbenchOptions,
  sessions: Sessions,
): Pick<Handlers, keyof SessionAnswers> {
  return {
    openSession: (input) => sessions.open(input),
    session: ({ path }) => sessions.of(path),
    changeSession({ path, settings, own, isLeftOut }) {
      if (settings) sessions.changeSettings(path, settings)
      if (own) sessions.changeOwn(path, own)
      if (isLeftOut !== undefined) sessions.changeMember(path, { isLeftOut })
    },
    thumbnail: (input, job) =>
      background<typeof thumbnailTask>('thumbnail', { ...input, bench }, job),
    async score({ basis, ...input }, job) {
      const found = await background<typeof scoreTask>('score', { ...input, bench }, job)
      const score = { ...found, basis, fingerprint: sessions.fingerprintOf(input.path) }
      sessions.changeMember(input.path, { score })
      return score
    },
    measures: (input, job) => background<typeof measuresTask>('measures', { ...input, bench }, job),
    exportMeasures: async (input, job) =>
      (await background<typeof measuresTask>('measures', { ...input, bench }, job)).notes,
  }
}
