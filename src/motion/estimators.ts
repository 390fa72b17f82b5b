// Every source of motion. A new one is a folder with an `Estimator`, and a line in this table.
import type { Scan } from '../scan/scan.ts'
import { chooseEstimate } from './auto/choose.ts'
import type { Estimator, Hints } from './estimate.ts'
import { gateByBreathing } from './gate/estimator.ts'
import type { MotionOptions } from './options.ts'
import { followPoses } from './poses/estimator.ts'
import { findShift, maskFromShift } from './shift/estimators.ts'
import { findRigid } from './rigid/find-rigid.ts'
import { findRigidFromTrace } from './rigid/from-shift.ts'
import { isForNavigators } from './spiral/navigator.ts'
import { registerShots } from './spiral/register.ts'
import { maskByIntervals, maskFromTrace, shiftFromTrace, showTrace } from './trace/estimators.ts'
import { findWarp } from './warp/find-warp.ts'

interface Source {
  /** The value of `--motion` that it serves. Any, unless set. */
  serves?: MotionOptions['motion']
  suits?(scan: Scan, hints: Hints): boolean
  estimate: Estimator
}

/** The first that serves and suits is used. */
const SOURCES: Source[] = [
  { suits: (_, { options }) => !!options.poses, estimate: followPoses },
  {
    serves: 'mask',
    suits: (_, { options }) => !options.trace && !!options.maskIntervals,
    estimate: maskByIntervals,
  },
  { serves: 'mask', suits: (_, { options }) => !options.trace, estimate: maskFromShift },
  { serves: 'mask', estimate: maskFromTrace },
  { serves: 'shift', suits: (_, { options }) => !options.trace, estimate: findShift },
  { serves: 'shift', estimate: shiftFromTrace },
  { serves: 'rigid', suits: isForNavigators, estimate: registerShots },
  { serves: 'rigid', suits: (_, { options }) => !!options.trace, estimate: findRigidFromTrace },
  { serves: 'rigid', estimate: findRigid },
  { serves: 'gate', estimate: gateByBreathing },
  { serves: 'warp', estimate: findWarp },
  { serves: 'auto', estimate: chooseEstimate },
]

/**
 * The first source of motion that serves `--motion` and suits the scan. With none, a trace is only
 * shown.
 */
export function estimatorFor(scan: Scan, hints: Hints): Estimator {
  const { motion } = hints.options
  const source = SOURCES.find(
    ({ serves, suits }) => (serves ?? motion) === motion && (suits?.(scan, hints) ?? true),
  )
  return source?.estimate ?? showTrace
}
