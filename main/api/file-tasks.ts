// Reading what is not a scan, and telling files apart.
import { readPoses } from '../../src/formats/poses/read-poses.ts'
import { extent, range } from '../../src/numerics/statistics.ts'
import { attachTrace } from '../../src/pipeline/attach-trace.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { counted, rounded } from '../../src/scan/notes.ts'
import { traceAt, type Trace } from '../../src/scan/trace.ts'
import { defineTask } from '../../src/work/task.ts'
import { readRecipe } from '../export/read-recipe.ts'
import { withFiles } from '../files.ts'
import { fingerprintOf } from '../fingerprint.ts'

const THUMBNAIL_POINTS = 96

export const recipeTask = defineTask('recipe', ({ path }: RequestOf<'loadRecipe'>) =>
  readRecipe(path),
)

export const traceTask = defineTask(
  'trace',
  async ({ recipe, source: { path, ...options } }: RequestOf<'trace'>, { files }) => {
    const attached = await attachTrace(recipe, path, files, options)
    const { trace, duration, motionAxis } = attached.recipe

    const [first, last] = extent(trace.timesS)
    const summary = `${rounded(last - first)} s · ${counted(trace.values.length, 'sample')}`
    return {
      notes: attached.notes,
      trace,
      implied: { duration, motionAxis },
      columns: attached.columns,
      summary,
      thumbnail: sketchOf(trace),
    }
  },
)

export const posesTask = defineTask(
  'poses',
  async ({ source: { path, ...options } }: RequestOf<'poses'>, { files }) => {
    const { table, notes } = await readPoses(path, files, options)
    return { poses: table, notes }
  },
)

/** Empty for a file that cannot be read. */
export const fingerprintTask = defineTask('fingerprint', async (paths: string[], { progress }) => {
  const fingerprints: string[] = []
  for (const path of paths) {
    progress('Comparing files', fingerprints.length / paths.length)
    fingerprints.push(await withFiles((files) => fingerprintOf([path], files)).catch(() => ''))
  }
  return fingerprints
})

function sketchOf(trace: Trace): Uint8Array {
  const [[first, last], [low, high]] = [extent(trace.timesS), extent(trace.values)]
  const heights = range(THUMBNAIL_POINTS).map((n) =>
    traceAt(trace, first + ((last - first) * n) / (THUMBNAIL_POINTS - 1)),
  )
  return Uint8Array.from(heights, (value) => (255 * (value - low)) / (high - low || 1))
}
