import { extensionOf } from '../../src/scan/files.ts'
import type { LibraryEntry } from '../../src/protocol/work.ts'
import type { JobOptions } from '../jobs/pool.ts'
import type { Library } from '../library/library.ts'
import type { Sessions } from '../library/sessions.ts'
import type { Handlers } from './handlers.ts'
import { filesUnder } from './browse.ts'
import type { fingerprintTask, traceTask } from './file-tasks.ts'
import type { sortTask } from './sort-files.ts'
import type { Threads } from './threads.ts'

type LibraryCall =
  'sort' | 'trace' | 'library' | 'recall' | 'describe' | 'forget' | 'findMoved' | 'saveLayout'

const SEARCH_DEPTH = 4

export function libraryCalls(
  { preview }: Threads,
  library: Library,
  sessions: Sessions,
): Pick<Handlers, LibraryCall> {
  const fingerprintsOf = (paths: string[], job: JobOptions): Promise<string[]> =>
    preview<typeof fingerprintTask>('fingerprint', paths, job)

  async function add(kind: LibraryEntry['kind'], paths: string[], job: JobOptions): Promise<void> {
    const fingerprints = await fingerprintsOf(paths, job)
    paths.forEach(
      (path, i) => fingerprints[i] && library.add({ path, kind, fingerprint: fingerprints[i] }),
    )
  }

  return {
    library: () => library.entries(),

    describe: ({ path, thumbnail, ...change }) =>
      library.change(path, {
        ...change,
        thumbnail: thumbnail ? Buffer.from(thumbnail, 'base64') : undefined,
      }),
    forget: ({ path }) => library.forget(path),
    saveLayout: (layout) => library.saveSetting('layout', layout),

    async sort({ paths }, job) {
      const known = library.entries().map(({ path }) => path)
      const sorted = await preview<typeof sortTask>('sort', { paths, known }, job)
      await add(
        'scan',
        sorted.scans.map(({ path }) => path),
        job,
      )
      await add('trace', [...sorted.traces, ...sorted.listedTraces], job)
      return sorted
    },

    async trace(input, job) {
      const { summary, thumbnail, ...answer } = await preview<typeof traceTask>('trace', input, job)
      // A scan that is its own trace stays a scan in the library.
      if (input.source.path === input.path) return answer
      await add('trace', [input.source.path], job)
      library.change(input.source.path, { summary, thumbnail })
      return answer
    },

    async recall({ path }, job) {
      await add('scan', [path], job)
      library.change(path, { openedAt: Date.now() })
      return { work: sessions.workOn(path), notes: library.notes.splice(0) }
    },

    async findMoved({ path: folder }, job) {
      const lost = library.entries().filter(({ isMissing }) => isMissing)
      const extensions = new Set(lost.map(({ path }) => extensionOf(path)))
      const paths = (await filesUnder(folder, SEARCH_DEPTH)).filter((path) =>
        extensions.has(extensionOf(path)),
      )
      const fingerprints = await fingerprintsOf(paths, job)
      return paths.filter((path, i) => library.relink({ path, fingerprint: fingerprints[i] }))
        .length
    },
  }
}
