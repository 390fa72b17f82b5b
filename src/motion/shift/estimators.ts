// The estimators that find a shift in the data of a Cartesian scan.
import { InputError } from '../../scan/input-error.ts'
import { noMotion } from '../../scan/motion.ts'
import { note, percent, warning, type Note } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Estimate, Estimator, Evidence, Hints, ShiftPath } from '../estimate.ts'
import { AXIS_LETTERS } from '../trace/alignment.ts'
import { checkCanShift } from '../trace/shift.ts'
import { maskByPath, shiftByPath } from './course.ts'
import { whyNoShiftSearch } from './order.ts'
import { openSearch, seekShift } from './seek.ts'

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
  const { evidence, path } = seekShift(await openSearch(scan, runner, axis))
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
