import { shownPixelMm, shownPlane } from '../../src/export/image/subject.ts'
import { sharedWindow, toLevels } from '../../src/export/window.ts'
import { findMotion } from '../../src/pipeline/process.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import type { Score, Thumbnail } from '../../src/protocol/session.ts'
import { middleSlice, type Plane } from '../../src/scan/image.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { defineTask } from '../../src/work/task.ts'
import type { ScanJob } from '../export/scan-data.ts'
import { scanInfo } from './scan-info.ts'
import { asJob, benchFor, type Benched } from './worker-bench.ts'

type Job = RequestOf<'thumbnail'> & Benched

const SIDE = 256

export const thumbnailTask = defineTask(
  'thumbnail',
  async ({ path, recipe, bench }: Job, context): Promise<Thumbnail> => {
    const { scan, image, notes } = await asJob(context, (job) =>
      benchFor(bench).reconstruct(path, recipe, job),
    )
    const plane = shownPlane(scan, image, { frame: 0, echo: 0, slice: middleSlice(image) })
    const square = inSquare(plane, shownPixelMm(scan, image.matrix))
    return {
      levels: Uint8Array.from(toLevels(square, sharedWindow(plane.values), 255)),
      summary: scanInfo(scan).summary,
      warnings: notes.filter(({ level }) => level === 'warning'),
    }
  },
)

/** It makes the image too, which the cache then has when the scan is corrected. */
export const scoreTask = defineTask(
  'score',
  async (
    { path, recipe, bench }: Job,
    context,
  ): Promise<Pick<Score, 'px' | 'verdict' | 'summary'>> => {
    const workbench = benchFor(bench)
    return asJob(context, async (job) => {
      const { score, evidence, method } = (await workbench.reconstruct(path, recipe, job))
        .correction
      const px = score ?? (recipe.trace && (await scoreOfTrace({ workbench, path, recipe, job })))
      const plain = method !== 'none' ? 'moved' : px === undefined ? undefined : 'still'
      return { px, verdict: evidence?.verdict ?? plain, summary: evidence?.summary }
    })
  },
)

export const measuresTask = defineTask(
  'measures',
  async ({ bench, ...request }: RequestOf<'measures'> & Benched & { output?: string }, context) => {
    const { measureScans } = await import('./session-measures.ts')
    return asJob(context, (job) => measureScans(request, benchFor(bench), job))
  },
)

/** A mask, or nothing at all, measures no displacement. The trace then says it, where its mm can become pixels. */
async function scoreOfTrace({
  workbench,
  path,
  recipe,
  job,
}: ScanJob): Promise<number | undefined> {
  try {
    const { request } = await workbench.openRequest(path, { ...recipe, motion: 'shift' })
    const found = await workbench.withRunner((runner) => findMotion({ ...request, runner }), job)
    return request.scan.fovMm && found.correction.score
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

/** In its true proportions, by linear interpolation. */
function inSquare({ width, height, values }: Plane, [across, down] = [1, 1]): Float32Array {
  const step = Math.max(width * across, height * down) / SIDE
  const at = (x: number, y: number): number =>
    x >= 0 && x < width && y >= 0 && y < height ? values[y * width + x] : 0
  return new Float32Array(SIDE * SIDE).map((_, i) => {
    const x = (((i % SIDE) + 0.5 - SIDE / 2) * step) / across + (width - 1) / 2
    const y = ((Math.floor(i / SIDE) + 0.5 - SIDE / 2) * step) / down + (height - 1) / 2
    const [left, top] = [Math.floor(x), Math.floor(y)]
    const along = (row: number): number =>
      (1 + left - x) * at(left, row) + (x - left) * at(left + 1, row)
    return (1 + top - y) * along(top) + (y - top) * along(top + 1)
  })
}
