// A shift that is known or found is the start, and the data give the turns and the rest.
import type { Scan } from '../../scan/scan.ts'
import type { Estimate, Estimator, Hints } from '../estimate.ts'
import { shiftFromTrace } from '../trace/estimators.ts'
import { findRigid } from './find-rigid.ts'

export const findRigidFromTrace: Estimator = async (scan, hints) =>
  rigidOrShift(scan, hints, await shiftFromTrace(scan, hints))

/** The shift stands unless poses explain the samples clearly better. */
export async function rigidOrShift(scan: Scan, hints: Hints, shift: Estimate): Promise<Estimate> {
  const found = await findRigid(scan, hints, shift.motion)
  return found.evidence?.verdict === 'moved' ? found : shift
}
