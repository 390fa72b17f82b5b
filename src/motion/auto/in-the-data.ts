// Which searches `auto` runs where nothing recorded the motion, and in what order.
import { acquiredMatrix, type Scan } from '../../scan/scan.ts'
import type { Estimate, Hints } from '../estimate.ts'
import { findRigid } from '../rigid/find-rigid.ts'
import { rigidOrShift } from '../rigid/from-shift.ts'
import { findShift } from '../shift/estimators.ts'
import { suitsShiftSearch } from '../shift/order.ts'

/**
 * Shots and slices go to the search for poses first. A volume that is taken line by line is most often
 * a breath-hold, whose shift autofocus finds at full resolution.
 */
export async function findInTheData(scan: Scan, hints: Hints): Promise<Estimate> {
  if (!suitsShiftSearch(scan)) return findRigid(scan, hints)
  if (acquiredMatrix(scan)[2] > 1) {
    const shift = await findShift(scan, hints)
    return hasMoved(shift)
      ? rigidOrShift(scan, hints, shift)
      : moreTelling(shift, await findRigid(scan, hints))
  }
  const rigid = await findRigid(scan, hints)
  return hasMoved(rigid) ? rigid : moreTelling(rigid, await findShift(scan, hints))
}

function hasMoved({ evidence }: Estimate): boolean {
  return evidence?.verdict === 'moved'
}

function moreTelling(first: Estimate, second: Estimate): Estimate {
  return hasMoved(second) ||
    (second.evidence?.verdict === 'unmended' && first.evidence?.verdict === 'still')
    ? second
    : first
}
