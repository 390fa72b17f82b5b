// The estimators that find a shift in the data of a Cartesian scan.
import { extent } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { noMotion } from '../../scan/motion.ts'
import { note, percent, rounded, warning, type Note } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Runner } from '../../work/task.ts'
import { motionColumns } from '../correction.ts'
import type { Estimate, Estimator, Evidence, Hints, ShiftPath } from '../estimate.ts'
import type { MotionOptions } from '../options.ts'
import { AXIS_LETTERS } from '../trace/alignment.ts'
import { checkCanShift } from '../trace/shift.ts'
import { directionInWords, lengthUnit, maskByPath, shiftByPath } from './course.ts'
import { suitsShiftSearch, whyNoShiftSearch } from './order.ts'
import { seekShift } from './seek.ts'

/** Finds and undoes a shift that changes during the scan, by autofocus. A still scan is left alone. */
export const findShift: Estimator = (scan, hints) =>
  byFoundPath(scan, hints, (path) => shiftByPath(scan, path))

/** Drops the profiles that were taken away from where the found shift rests. */
export const maskFromShift: Estimator = (scan, hints) =>
  byFoundPath(scan, hints, (path) => maskByPath(scan, path, hints.options))

async function byFoundPath(
  scan: Scan,
  { options, runner }: Hints,
  follow: (path: ShiftPath) => Estimate,
): Promise<Estimate> {
  const obstacle = whyNoShiftSearch(scan)
  if (obstacle !== undefined || scan.kind !== 'cartesian') {
    const isMask = options.motion === 'mask'
    throw new InputError(
      `--motion ${options.motion} needs a trace here, as no shift can be sought in the data. ${obstacle}`,
      `Give one with --trace FILE, ${isMask ? 'name the stretches to drop with --mask-intervals, ' : ''}or try --motion auto.`,
      [{ kind: 'attach', file: 'trace' }, ...(isMask ? ask('maskIntervals') : [])],
    )
  }
  const axis = options.motionAxis && (AXIS_LETTERS.indexOf(options.motionAxis) as 0 | 1 | 2)
  if (axis !== undefined) checkCanShift(scan, axis)
  const { evidence, path } = await seekShift(scan, { runner, axis })
  const found: Estimate = path
    ? follow(path)
    : { method: 'none', motion: noMotion(scan.profiles.count), notes: [] }
  const told = options.motion === 'auto' ? [] : [noteOf(scan, evidence)]
  return { ...found, evidence, notes: [...told, ...found.notes] }
}

function noteOf({ name }: Scan, { verdict, summary, fall, chance, confidence }: Evidence): Note {
  const values = { fall, chance, confidence }
  if (verdict === 'moved')
    return note(
      'shift-found',
      `${name} ${summary}. Undoing that lowers the blur by ${percent(fall)}, against ${percent(chance)} by chance.`,
      { values },
    )
  if (verdict === 'still')
    return note('no-shift-found', `${name} ${summary}, so it is left as it is.`, { values })
  return warning('shift-unmended', `${name} ${summary}, so it is left as it is.`, {
    values,
    remedies: [change('Let the data decide', { motion: 'auto' })],
  })
}

/** Seeks what shift a trace's correction leaves, and undoes that too if it beats chance. */
export async function refinedInData(
  { scan, options, runner }: { scan: Scan; options: MotionOptions; runner: Runner },
  traced: Estimate,
): Promise<Estimate> {
  if (options.search === false || scan.kind !== 'cartesian' || !suitsShiftSearch(scan))
    return traced
  const knownPx = motionColumns(scan, traced.motion).shiftsPx
  const { evidence, path } = await seekShift(scan, { runner, knownPx })
  if (!path) return traced
  const [low, high] = extent(path.knotsMm)
  const told = note(
    'trace-refined',
    `The data add up to ${rounded(high - low, 2)} ${lengthUnit(scan, path.direction)} ${directionInWords(path.direction)} to the trace's shift, which lowers the blur by ${percent(evidence.fall)}. --no-search keeps to the trace.`,
    {
      values: { spanMm: high - low, fall: evidence.fall },
      remedies: [change('Keep to the trace', { search: false })],
    },
  )
  return shiftByPath(scan, path, { ...traced, notes: [...traced.notes, told] })
}
