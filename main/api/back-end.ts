import { resolve } from 'node:path'
import { FORMATS } from '../../src/formats/table.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { layoutSchema } from '../../src/protocol/work.ts'
import { followWorkersDrafts } from '../drafts.ts'
import { Library } from '../library/library.ts'
import { Sessions } from '../library/sessions.ts'
import type { WorkbenchOptions } from '../workbench.ts'
import { listFolder, startFolder } from './browse.ts'
import { exportCalls } from './export-calls.ts'
import type { Handlers } from './handlers.ts'
import { libraryCalls } from './library-calls.ts'
import { scanCalls } from './scan-calls.ts'
import { sessionCalls } from './session-calls.ts'
import { startThreads } from './threads.ts'

export interface BackEndOptions extends WorkbenchOptions {
  /** What the window opens as it starts. */
  files: string[]
  /** Takes the place of the first scan's saved recipe, until work is saved: a reload keeps that work. */
  recipe?: Recipe
}

export function createBackEnd({ files, recipe, cache, threads: most }: BackEndOptions): {
  handlers: Handlers
  close(): Promise<void>
} {
  const library = new Library()
  const sessions = new Sessions(library)
  const discardDrafts = followWorkersDrafts()
  const threads = startThreads()
  const handlers: Handlers = {
    ...scanCalls(threads, { cache, threads: most }),
    ...libraryCalls(threads, library, sessions),
    ...sessionCalls(threads, { cache, threads: most }, sessions),
    ...exportCalls(threads, { cache, threads: most }, library),
    formats: () => FORMATS.map(({ name, files }) => ({ name, files })),
    browse: ({ path, beside }) => listFolder(path ?? startFolder(beside)),
    start() {
      const layout =
        layoutSchema.safeParse(library.setting('layout')).data ?? layoutSchema.parse({})
      return {
        files: files.map((file) => resolve(file)),
        recipe,
        layout,
        notes: library.notes.splice(0),
      }
    },
    saveWork({ path, work }) {
      sessions.saveWork(path, work)
      recipe = undefined
    },
  }
  async function close(): Promise<void> {
    await threads.close()
    discardDrafts()
    library.close()
  }
  return { handlers, close }
}
