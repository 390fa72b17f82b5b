// A shift that is known is the start, and the data give the turns and the rest.
import type { Estimator } from '../estimate.ts'
import { shiftFromTrace } from '../trace/estimators.ts'
import { findRigid } from './find-rigid.ts'

/**
 * Takes the shift that a trace gives as the first guess, and seeks turns and the rest in the
 * samples. The shift stands unless poses explain them clearly better.
 */
export const findRigidFromTrace: Estimator = async (scan, hints) => {
  const shift = await shiftFromTrace(scan, hints)
  const found = await findRigid(scan, hints, shift.motion)
  return found.evidence?.verdict === 'moved' ? found : shift
}
