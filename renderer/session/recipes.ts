// The recipes that a session gives its scans, each with the scan's own trace.
import { NO_POSES } from '../../src/pipeline/fields/poses.ts'
import { parseRecipe, uncorrectedRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import type { SessionScan } from '../../src/protocol/session.ts'
import type { Work } from '../../src/protocol/work.ts'
import { call, type CallOptions } from '../api/client.ts'
import { useReference } from '../stores/reference.ts'

type Correction = Pick<Work, 'recipe' | 'traceSource'>

/** What `--motion auto` makes of the scan. */
export function bestFor(scan: SessionScan, options?: CallOptions): Promise<Correction> {
  const { recipe } = scan.work
  const { trace, traceOffset, traceGain, traceGainUnit, motionAxis } = recipe
  const told = { trace, traceOffset, traceGain, traceGainUnit, motionAxis }
  return withTrace(scan, { ...uncorrectedRecipe(recipe), ...told, motion: 'auto' }, options)
}

/** Changes when the scan's score may. */
export function basisOf({ work, trace }: SessionScan): string {
  const { traceOffset, traceGain, trace: attached } = work.recipe
  const source = attached ? (work.traceSource ?? attached.name) : trace && { path: trace }
  return JSON.stringify([
    parseRecipe(uncorrectedRecipe(work.recipe)),
    source,
    traceOffset,
    traceGain,
  ])
}

/** Another scan's recipe, without what it says of that scan's own course. */
export function likeFor(scan: SessionScan, model: Recipe): Promise<Correction> {
  const { trace, traceOffset, dropShots, maskIntervals, referenceShot, duration, tr, fov } =
    scan.work.recipe
  return withTrace(scan, {
    ...model,
    ...NO_POSES,
    ...{ trace, dropShots, maskIntervals, referenceShot, duration, tr, fov },
    traceOffset: model.traceOffset === 'auto' ? 'auto' : traceOffset,
    settled: undefined,
  })
}

export async function withTrace(
  { path, trace: beside, work }: SessionScan,
  recipe: Recipe,
  options?: CallOptions,
): Promise<Correction> {
  if (recipe.trace || beside === undefined || recipe.motion === 'none')
    return { recipe: parseRecipe(recipe), traceSource: work.traceSource }
  const source = { path: beside }
  const { trace, implied } = await call('trace', { path, recipe, source }, options)
  return { recipe: parseRecipe({ ...recipe, trace, ...implied }), traceSource: source }
}

/** Whether a reference needs its scale fitted is known from the scan on show, where it has the same. */
export function referenceOf({ work }: SessionScan): RequestOf<'previewFigure'>['reference'] {
  const { reference: source, referenceFit, referenceTurn: turn } = work
  if (typeof source !== 'string') return undefined
  const onShow = useReference()
  return { source, fitScale: referenceFit ?? (source === onShow.path && onShow.fitsScale), turn }
}
