import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { RequestOf } from '../../src/protocol/requests.ts'
import type { LibraryEntry } from '../../src/protocol/work.ts'
import { counted, note, warning } from '../../src/scan/notes.ts'
import { call } from '../api/client.ts'
import { useActivity } from './activity.ts'
import { useFileChooser } from './file-chooser.ts'

const MOST_RECENT = 6

export const useLibrary = defineStore('library', () => {
  const [activity, chooser] = [useActivity(), useFileChooser()]
  const entries = shallowRef<LibraryEntry[]>([])
  let asked = 0

  const recent = computed(() =>
    entries.value
      .filter(({ kind, summary, isMissing }) => kind === 'scan' && summary && !isMissing)
      .sort((a, b) => (b.openedAt ?? 0) - (a.openedAt ?? 0))
      .slice(0, MOST_RECENT),
  )

  async function refresh(): Promise<void> {
    const turn = ++asked
    const answer = await call('library', {})
    if (turn === asked) entries.value = answer
  }

  function describe(change: RequestOf<'describe'>): Promise<void> {
    return activity.attempt('Saving', () => call('describe', change).then(refresh))
  }

  function forget(path: string): Promise<void> {
    return activity.attempt('Saving', () => call('forget', { path }).then(refresh))
  }

  async function findMoved({ name }: LibraryEntry): Promise<void> {
    const [path] = await chooser.choose(`Choose a folder to search for ${name}`, 'folder')
    if (!path) return
    await activity.attempt('Searching', async (options) => {
      const found = await call('findMoved', { path }, options)
      await refresh()
      activity.tell(
        found > 0
          ? note('moved-files-found', `Found ${counted(found, 'file')}.`, {
              values: { files: found },
            })
          : warning(
              'moved-file-not-found',
              `No file under ${path} has the content of ${name}.\nTry another folder.`,
            ),
      )
    })
  }

  return { entries, recent, refresh, describe, forget, findMoved }
})
