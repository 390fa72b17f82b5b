// Takes in files, however they come, and gives each its place: scan, trace, poses or recipe.
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { NO_POSES } from '../../src/pipeline/fields/poses.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { SortedFiles } from '../../src/protocol/answers.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { fileName } from '../../src/scan/files.ts'
import { call, type CallOptions } from '../api/client.ts'
import { desktop } from '../api/desktop.ts'
import { droppedFiles, uploadAll } from '../api/uploads.ts'
import { attachTraces } from '../session/correct-all.ts'
import { useActivity } from './activity.ts'
import { needsScan, useAttachments } from './attachments.ts'
import { useLayout } from './layout.ts'
import { useLibrary } from './library.ts'
import { useRecipe } from './recipe.ts'
import { useReference } from './reference.ts'
import { useScan } from './scan.ts'
import { useScanSession } from './scan-session.ts'
import { useSession } from './session.ts'

export const useIntake = defineStore('intake', () => {
  const [scan, recipe, session, reference] = [useScan(), useRecipe(), useSession(), useReference()]
  const [activity, layout, library] = [useActivity(), useLayout(), useLibrary()]
  const [attachments, scanSession] = [useAttachments(), useScanSession()]

  /** From the flags of `serve`, for the first scan that is opened. */
  const openingRecipe = shallowRef<Recipe>()
  const suggestion = shallowRef<SortedFiles['scans'][number]>()
  /** A trace, or a table of poses, that lies beside the open scan and has its name or number. */
  const beside = computed(() =>
    suggestion.value?.path === scan.path ? suggestion.value : undefined,
  )

  async function sort(paths: string[], options: CallOptions): Promise<void> {
    const { scans, traces, poses, recipes, images, listedTraces, notes } = await call(
      'sort',
      { paths },
      options,
    )
    const first = scans.at(0)
    activity.tell(...notes)
    if (scans.length < 2 && listedTraces.length > 0) layout.saved.library = true
    const loaded =
      recipes.length > 0 ? await call('loadRecipe', { path: recipes[0] }, options) : undefined
    if (first) {
      if (scans.length > 1) await scanSession.gather(scans, openingRecipe.value)
      else
        await session.open(
          first.path,
          openingRecipe.value && {
            recipe: await scanSession.fitted(openingRecipe.value, first.path),
          },
        )
      if (scans.length > 1 && openingRecipe.value) await attachTraces()
      openingRecipe.value = undefined
    } else await library.refresh()
    const shown = scans.find(({ path }) => path === scan.path)
    if (first) suggestion.value = shown
    const [trace, table] = [traces, poses].map((given) =>
      scans.length > 1
        ? given.find((path) => path === (shown?.trace ?? shown?.poses))
        : given.at(0),
    )
    const extra = trace ?? table ?? recipes.at(0) ?? images.at(0)
    if (extra && !scan.path) return activity.tell(needsScan(fileName(extra)))
    if (loaded) recipe.replace(await scanSession.fitted(loaded))
    if (images.length > 0) reference.show(images[0])
    if (trace) await attachments.attach('trace', { path: trace }, true)
    if (table) await attachments.attach('poses', { path: table }, true)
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

  /** `isUnaided` leaves the true poses beside the scan, so that the motion has to be found. */
  async function simulate(
    request: RequestOf<'simulate'>,
    options: CallOptions,
    isUnaided = false,
  ): Promise<void> {
    const { path, work } = await call('simulate', request, options)
    suggestion.value = { path, poses: work.poseSource?.path }
    await session.open(path, {
      recipe: isUnaided ? { ...work.recipe, ...NO_POSES } : work.recipe,
      reference: work.reference,
      traceSource: work.traceSource,
      poseSource: work.poseSource,
    })
  }

  return { openingRecipe, beside, openPaths, openDropped, simulate }
})
