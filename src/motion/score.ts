// One number by which scans can be sorted.
import { middleOf } from '../model/bins.ts'
import { seenFrom } from '../model/poses.ts'
import { rootMeanSquare } from '../numerics/statistics.ts'
import type { Pose } from '../scan/motion.ts'
import type { Scan } from '../scan/scan.ts'
import type { Estimate } from './estimate.ts'
import { distancePx } from './rigid/pose-axes.ts'

/** How far the object moved, as a root mean square in acquired pixels. Undefined if nothing measured that. */
export function scoreOf(
  scan: Scan,
  { evidence, method, navigatorRadius, motion }: Estimate,
): number | undefined {
  if (evidence) return evidence.score
  const isMeasured = navigatorRadius !== undefined || (method !== 'none' && method !== 'mask')
  return isMeasured
    ? spreadPx(
        scan,
        Array.from(motion.stateOf, (state) => motion.states[state]),
      )
    : undefined
}

/**
 * The motion score of some poses: √mean(d²), where d is each one's `distancePx` from their middle.
 */
export function spreadPx(scan: Scan, poses: readonly Pose[]): number {
  const distinct = [...new Set(poses)]
  const middle = middleOf(distinct)
  const distances = new Map(
    distinct.map((pose) => [pose, distancePx(scan, seenFrom(middle, pose))]),
  )
  return rootMeanSquare(poses.map((pose) => distances.get(pose) ?? 0))
}
