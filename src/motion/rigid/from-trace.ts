import type { Estimator } from '../estimate.ts'
import { shiftFromTrace } from '../trace/estimators.ts'
import { findRigid } from './find-rigid.ts'

/** The trace's shift is the start, and the data give the turns and the rest. */
export const findRigidFromTrace: Estimator = async (scan, hints) => {
  const traced = await shiftFromTrace(scan, {
    ...hints,
    options: { ...hints.options, search: false },
  })
  return { ...(await findRigid(scan, hints, traced.motion)), displacementMm: traced.displacementMm }
}
