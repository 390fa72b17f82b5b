import { InputError } from '../../scan/input-error.ts'
import { change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Estimate, Hints } from '../estimate.ts'
import { whyNotNavigable } from '../spiral/navigator.ts'
import { motionOfTable } from './motion-of-table.ts'

/**
 * Takes the motion from a table of known poses. It goes into the forward model, except for a spiral
 * that is its own navigator, which is gridded just as when its poses are found.
 */
export function followPoses(scan: Scan, { options }: Hints): Estimate {
  const { poses, motion } = options
  if (!poses || motion === 'mask' || motion === 'shift')
    throw new InputError(
      `--poses and --motion ${motion} are two corrections, and ${scan.name} can have one.`,
      'Leave out one of them. A weight column in the table drops shots.',
      [change('Use the poses', { motion: 'none' })],
    )
  return {
    ...motionOfTable(scan, poses, options),
    method: 'poses',
    needsModel: whyNotNavigable(scan) !== undefined,
  }
}
