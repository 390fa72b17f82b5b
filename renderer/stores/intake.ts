// Takes in files, however they come, and gives each its place: scan, trace or recipe.
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import type { TraceSource } from '../../src/protocol/work.ts'
import { fileName } from '../../src/scan/files.ts'
import { warning } from '../../src/scan/notes.ts'
import { call, type CallOptions } from '../api/client.ts'
import { desktop } from '../api/desktop.ts'
import { droppedFiles, uploadAll } from '../api/uploads.ts'
import { inWindowWords } from '../recipe/flag-words.ts'
import { useActivity } from './activity.ts'
import { useLayout } from './layout.ts'
import { useLibrary } from './library.ts'
import { useRecipe } from './recipe.ts'
import { useReference } from './reference.ts'
import { useScan } from './scan.ts'
import { useSession } from './session.ts'

export const useIntake = defineStore('intake', () => {
  const [scan, recipe, session, reference] = [useScan(), useRecipe(), useSession(), useReference()]
  const [activity, layout, library] = [useActivity(), useLayout(), useLibrary()]
  /** What was found on reading the trace that was last attached. */
  const reading = shallowRef<{ path: string; columns: string[] }>()

  /** From the flags of `serve`, for the first scan that is opened. */
  const openingRecipe = shallowRef<Recipe>()
  const suggestion = shallowRef<{ scan: string; trace: string }>()
  /** A trace that lies beside the open scan and has its name or number. */
  const likelyTrace = computed(() =>
    suggestion.value?.scan === scan.path ? suggestion.value?.trace : undefined,
  )

  async function readTrace(source: TraceSource, options?: CallOptions): Promise<void> {
    const { path, opening } = scan
    if (!path)
      return activity.tell(
        warning(
          'no-scan-open',
          'A trace belongs to a scan.\nOpen the scan first, or drop both together.',
        ),
      )
    const answer = await call('trace', { path, recipe: recipe.current, source }, options)
    if (opening !== scan.opening) return
    reading.value = { path: source.path, columns: answer.columns }
    recipe.traceSource = source
    // The recipe may have been edited while the trace was being read.
    const { motion, trace } = recipe.current
    recipe.change({ trace: answer.trace, motion: motion === 'none' && !trace ? 'auto' : motion })
    for (const [level, notes] of Map.groupBy(answer.notes, (note) => note.level))
      activity.tell({ level, text: inWindowWords(notes.map(({ text }) => text).join('\n')) })
    await library.refresh()
  }

  async function sort(paths: string[], options: CallOptions): Promise<void> {
    const { scans, traces, recipes, images, listedTraces, notes } = await call(
      'sort',
      { paths },
      options,
    )
    const first = scans.at(0)
    activity.tell(...notes)
    if (scans.length > 1 || listedTraces.length > 0) layout.saved.library = true
    const loaded =
      recipes.length > 0 ? await call('loadRecipe', { path: recipes[0] }, options) : undefined
    if (first) {
      await session.open(first.path, openingRecipe.value && { recipe: openingRecipe.value })
      openingRecipe.value = undefined
    } else await library.refresh()
    if (first?.trace) suggestion.value = { scan: first.path, trace: first.trace }
    const trace = scans.length > 1 ? traces.find((path) => path === first?.trace) : traces.at(0)
    const extra = trace ?? recipes.at(0) ?? images.at(0)
    if (extra && !scan.path)
      return activity.tell(
        warning(
          'no-scan-open',
          `${fileName(extra)} is not raw data, but it can go with a scan.\nOpen the scan first, or drop both together.`,
        ),
      )
    if (loaded) recipe.replace(loaded)
    if (images.length > 0) reference.show(images[0])
    if (trace) await readTrace({ path: trace }, options)
  }

  function attachTrace(source: TraceSource): Promise<void> {
    return activity.attempt('Reading the trace', (options) => readTrace(source, options))
  }

  async function openPaths(paths: string[]): Promise<void> {
    if (paths.length > 0) await activity.attempt('Opening', (options) => sort(paths, options))
  }

  async function openDropped(drop: DataTransfer): Promise<void> {
    const bridge = desktop
    if (bridge)
      return openPaths([...drop.files].map((file) => bridge.pathOfFile(file)).filter(Boolean))
    await activity.attempt('Copying', async (options) => {
      const paths = await uploadAll(await droppedFiles(drop), options)
      if (paths.length > 0) await sort(paths, options)
    })
  }

  async function simulate(request: RequestOf<'simulate'>, options: CallOptions): Promise<void> {
    const { path, work } = await call('simulate', request, options)
    await session.open(path, {
      recipe: work.recipe,
      reference: work.reference,
      traceSource: work.traceSource,
    })
  }

  return { openingRecipe, reading, likelyTrace, attachTrace, openPaths, openDropped, simulate }
})
