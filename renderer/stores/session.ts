// Opens scans with the work that was done on them, and saves that work as it changes.
import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import type { Work } from '../../src/protocol/work.ts'
import { warning } from '../../src/scan/notes.ts'
import { call } from '../api/client.ts'
import { saveSoon } from '../api/save-soon.ts'
import { scanThumbnail } from '../library/thumbnail.ts'
import { useActivity } from './activity.ts'
import { useDisplay } from './display.ts'
import { useHistory } from './history.ts'
import { useKept } from './kept.ts'
import { useLayout } from './layout.ts'
import { useLibrary } from './library.ts'
import { usePosition } from './position.ts'
import { useRecipe } from './recipe.ts'
import { useReference } from './reference.ts'
import { useRegions } from './regions.ts'
import { useResults } from './results.ts'
import { useScan } from './scan.ts'

export const useSession = defineStore('session', () => {
  const [scan, recipe, results, reference] = [useScan(), useRecipe(), useResults(), useReference()]
  const [regions, position, library] = [useRegions(), usePosition(), useLibrary()]
  const [activity, layout, display, history] = [
    useActivity(),
    useLayout(),
    useDisplay(),
    useHistory(),
  ]
  const kept = useKept()
  const saver = saveSoon()
  let turns = 0

  /** A loop would save several times a second. */
  const index = computed<Work['index']>((before) => (position.isLooping ? before : position.index))
  const work = computed((): Work => ({
    recipe: recipe.current,
    traceSource: recipe.traceSource,
    poseSource: recipe.poseSource,
    regions: regions.saved,
    line: regions.drawnLine,
    reference: reference.path,
    referenceFit: reference.chosenFit,
    referenceTurn: reference.referenceTurn,
    pinned: reference.pinned,
    kept: kept.kept,
    look: display.look,
    index: results.image && index.value,
  }))

  function show(path: string | undefined, start: Partial<Work>): void {
    scan.show(path)
    recipe.begin(start)
    regions.begin(start)
    position.begin(start.index)
    reference.begin(start)
    kept.begin(start)
    display.begin(start.look)
    history.begin()
    layout.tab = 'compare'
  }

  /** `given` takes the place of the saved work.  */
  async function open(path: string, given: Partial<Work> = {}): Promise<void> {
    const turn = ++turns
    await saver.flush()
    const saved = await call('recall', { path })
    if (turn !== turns) return
    activity.tell(...saved.notes)
    show(path, { ...saved.work, ...given })
    await library.refresh()
  }

  function close(): void {
    turns++
    show(undefined, {})
  }

  async function reopenIfChanged(): Promise<void> {
    const { path, opening } = scan
    const setup = results.setup?.id
    if (!path || !setup || !(await call('changed', { setup })) || opening !== scan.opening) return
    activity.tell(
      warning(
        'scan-changed',
        `${results.info?.name} has changed on the disk, so it is read again.`,
      ),
    )
    scan.show(path)
  }

  watch(work, (now) => {
    const { path } = scan
    if (path && results.info)
      saver.schedule((options) => call('saveWork', { path, work: now }, options))
  })

  watch(
    () => results.corrected.value,
    (result) => {
      if (!scan.path || !result) return
      const thumbnail = scanThumbnail(result.image, result.scan)
      void library.describe({ path: scan.path, summary: result.scan.summary, thumbnail })
    },
  )

  return { work, flush: saver.flush, open, close, reopenIfChanged }
})
