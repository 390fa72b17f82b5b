// A shift that is known or found is the start, and the data give the turns and the rest.
import type { Scan } from '../../scan/scan.ts'
import type { Estimate, Estimator, Hints } from '../estimate.ts'
import { shiftFromTrace } from '../trace/estimators.ts'
import { findRigid } from './find-rigid.ts'

/**
 * Takes the shift that a trace gives as the first guess, and seeks turns and the rest in the
 * samples.
 */
export const findRigidFromTrace: Estimator = async (scan, hints) =>
  rigidOrShift(scan, hints, await shiftFromTrace(scan, hints))

/**
 * Seeks poses, starting from a shift. The shift stands unless they explain the samples clearly
 * better.
 */
export async function rigidOrShift(scan: Scan, hints: Hints, shift: Estimate): Promise<Estimate> {
  const found = await findRigid(scan, hints, shift.motion)
  return found.evidence?.verdict === 'moved' ? found : shift
}
