// Takes a trace's shift as the start, and finds in the data what it leaves.
import { extent } from '../../numerics/statistics.ts'
import { voxelMm } from '../../scan/motion.ts'
import { note, percent, rounded, warning, type Note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import { motionColumns } from '../correction.ts'
import type { Estimate, ShiftPath } from '../estimate.ts'
import { focusProblem, type TraceJob } from '../trace/align.ts'
import { blurOf as entropyOf } from '../trace/autofocus/search.ts'
import { directionInWords, distancesMm, lengthUnit, shiftByPath } from './course.ts'
import { suitsShiftSearch } from './order.ts'
import { restingPath, Spline, unitAlong } from './path.ts'
import { movedBack } from './sample.ts'
import { finestFocus, type Search } from './search.ts'
import { openSearch, seekShift } from './seek.ts'

/**
 * The fall in blur that a drift must give. A cubic gained at most 5e-5 on a true trace, and 3e-3
 * where the trace was off by 3 mm; this lies between.
 */
const LEAST_DRIFT_FALL = 7e-4
/**
 * The least drift that is undone. Chosen: a smaller one can sharpen merely by moving edges on the
 * grid.
 */
const LEAST_DRIFT_PX = 0.4
/** A rise in blur that earns a warning. Chosen above what noise or the grid of pixels gives. */
const LEAST_HARM = 0.015

/**
 * Undoes a trace's shift, and then seeks by autofocus any shift that is left. One that beats chance
 * is added to the trace's. A trace that blurs the image gets a warning, unless a further shift
 * mends that.
 */
export async function refinedInData(job: TraceJob, traced: Estimate): Promise<Estimate> {
  const { scan, options, runner } = job
  if (options.search === false) return traced
  if (scan.kind !== 'cartesian' || !suitsShiftSearch(scan)) return checkedForHarm(job, traced)
  const knownPx = motionColumns(scan, traced.motion).shiftsPx
  const taken = await openSearch(scan, runner)
  const search = { ...taken, samples: taken.samples.map((own) => movedBack(scan, own, knownPx)) }
  const [least, most] = extent(knownPx)
  const axis = traced.alignment?.axis ?? 1
  const { evidence, path: found } = seekShift(search)
  const harm = most > least ? blurOf(search, axis) - blurOf(taken, axis) : 0
  const left = harm + (found ? Math.log(1 - evidence.fall) : 0)
  if (harm > LEAST_HARM && left > -LEAST_HARM)
    return { ...traced, notes: [...traced.notes, harmWarning(scan, harm)] }
  const path = found ?? (most - least > 1 ? seekDrift(search, axis) : undefined)
  if (!path) return traced
  const [low, high] = extent(distancesMm(scan, path))
  const told = note(
    'trace-refined',
    `The image is sharper with up to ${rounded(high - low, 2)} ${lengthUnit(scan, path.direction)} ${directionInWords(path.direction)} added to the trace's shift. --no-search keeps to the trace.`,
    { values: { spanMm: high - low }, remedies: [change('Keep to the trace', { search: false })] },
  )
  return shiftByPath(scan, path, { ...traced, notes: [...traced.notes, told] })
}

/** For a scan that allows no search, by the measure that aligns a trace. */
async function checkedForHarm(job: TraceJob, traced: Estimate): Promise<Estimate> {
  if (!traced.alignment?.gain) return traced
  const { offsetS, gain, axis } = traced.alignment
  const problem = await focusProblem(job, axis)
  const entropy = entropyOf(problem, problem.probes.fine)
  const harm = entropy(offsetS, gain) - entropy(offsetS, 0)
  return harm > LEAST_HARM
    ? { ...traced, notes: [...traced.notes, harmWarning(job.scan, harm)] }
    : traced
}

function blurOf(search: Search, axis: number): number {
  const { focus } = finestFocus(search, restingPath([unitAlong(axis)], search.order.pieces))
  return focus.leastBlurAlong(unitAlong(axis))
}

function harmWarning({ name }: Scan, harm: number): Note {
  return warning(
    'shift-harms',
    `Undoing the trace's shift leaves ${name} with ${percent(Math.expm1(harm))} more blur than no correction. If only the organs moved, use --motion warp.`,
    { values: { rise: Math.expm1(harm) }, remedies: [change('Undo a warp', { motion: 'warp' })] },
  )
}

/**
 * A slow drift blurs too little for a path of many knots to beat chance, yet it puts the image out of
 * place. One cubic over the whole scan finds it, and reaches back to the first profile.
 */
function seekDrift(search: Search, axis: number): ShiftPath | undefined {
  const direction = unitAlong(axis)
  const start = restingPath([direction], 1)
  const { focus } = finestFocus({ ...search, order: { ...search.order, pieces: 1 } }, start)
  const tick = (): void => search.progress(1)
  const path = focus.sharpen(start, { iterations: 20, isStiff: true, tick })
  if (focus.fallOf(path) < LEAST_DRIFT_FALL + focus.roomForChance(1)) return undefined
  const [{ knots }] = path
  const clock = Float64Array.of(0, 0.25, 0.5, 0.75, 1)
  const spline = new Spline(clock, 1)
  const placesPx = clock.map((_, n) => spline.at(knots, n))
  const [first, [low, high]] = [placesPx[0], extent(placesPx)]
  if (high - low < LEAST_DRIFT_PX) return undefined
  const mm = voxelMm(search.scan)[axis]
  return { direction, knotsMm: Array.from(knots, (px) => Number((mm * (px - first)).toFixed(4))) }
}
