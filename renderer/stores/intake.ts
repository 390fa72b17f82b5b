// Takes in files, however they come, and gives each its place: scan, trace or recipe.
import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import type { TraceSource } from '../../src/protocol/work.ts'
import { warning, type Note } from '../../src/scan/notes.ts'
import { call, upload, type CallOptions } from '../api/client.ts'
import { desktop } from '../api/desktop.ts'
import { useActivity } from './activity.ts'
import { useLayout } from './layout.ts'
import { useLibrary } from './library.ts'
import { useRecipe } from './recipe.ts'
import { useScan } from './scan.ts'
import { useSession } from './session.ts'

export const useIntake = defineStore('intake', () => {
  const [scan, recipe, session] = [useScan(), useRecipe(), useSession()]
  const [activity, layout, library] = [useActivity(), useLayout(), useLibrary()]
  /** What was found on reading the trace that was last attached. */
  const reading = shallowRef<{ path: string; columns: string[]; notes: Note[] }>()

  async function readTrace(source: TraceSource, options?: CallOptions): Promise<void> {
    const { path, opening } = scan
    if (!path)
      return activity.tell(
        warning('A trace belongs to a scan.\nOpen the scan first, or drop both together.'),
      )
    const answer = await call('trace', { path, recipe: recipe.current, source }, options)
    if (opening !== scan.opening) return
    reading.value = { ...answer, path: source.path }
    recipe.traceSource = source
    recipe.replace(answer.recipe)
    activity.tell(...answer.notes)
    await library.refresh()
  }

  async function sort(paths: string[], options: CallOptions, opening?: Recipe): Promise<void> {
    const { scans, traces, recipes } = await call('sort', { paths }, options)
    const first = scans.at(0)
    const isNew = first && (await session.open(first.path, opening && { recipe: opening }))
    if (recipes.length > 0) recipe.replace(await call('loadRecipe', { path: recipes[0] }, options))
    const loose = scans.length > 1 ? undefined : traces.at(0)
    const trace = (isNew && !recipe.current.trace && first.trace) || loose
    if (trace) await readTrace({ path: trace }, options)
    if (scans.length > 1) layout.saved.library = true
    await library.refresh()
  }

  function attachTrace(source: TraceSource): Promise<void> {
    return activity.attempt('Reading the trace', (options) => readTrace(source, options))
  }

  async function openPaths(paths: string[], opening?: Recipe): Promise<void> {
    if (paths.length > 0)
      await activity.attempt('Opening', (options) => sort(paths, options, opening))
  }

  async function openDropped(files: File[]): Promise<void> {
    const bridge = desktop
    if (bridge) return openPaths(files.map((file) => bridge.pathOfFile(file)).filter(Boolean))
    const batch = files
      .map(({ size, lastModified }) => `${size}-${lastModified}`)
      .sort()
      .slice(0, 50)
      .join()
    await activity.attempt('Copying', async (options) => {
      const paths: string[] = []
      for (const file of files) {
        options.onProgress?.({ stage: file.name, share: paths.length / files.length })
        paths.push(await upload(file, batch, options))
      }
      await sort(paths, options)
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

  return { reading, attachTrace, openPaths, openDropped, simulate }
})
