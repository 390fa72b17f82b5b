// Where the fit leaves a seam between two lines, all that lies beyond it is tried in another pose.
import type { Equations } from '../../model/equations.ts'
import { indexOfLargest, range } from '../../numerics/statistics.ts'
import { bestJolt } from './jolts.ts'
import type { PathFit, Step } from './path-fit.ts'

/** A run's residual, against the usual one. Real scans that are still have few lines above it. */
const SEAM = 2
/** For each level. */
const MOST_TRIES = 4
/** A new pose is kept if the misfit falls by this share, which is more than a few more steps alone give. */
const LEAST_GAIN = 0.02
/** Leaves a run out of the fit, and yet gives it a residual. */
const UNSEEN = 1e-4

/** `settle` takes Newton steps. Returns how many tries failed, and ends at `mostFailures`. */
export function reseat(
  fit: PathFit,
  level: readonly Equations[],
  step: Step,
  settle: () => void,
  mostFailures: number,
): number {
  const [image] = level
  const { positions, stateOf } = image
  if (positions.kind !== 'lines' || image.shape[2] > 1) return 0
  const centre = stateOf[indexOfLargest(positions.ky.map((ky) => -Math.abs(ky)))]
  const tried = [centre]
  let failures = 0
  for (let tries = 0; tries < MOST_TRIES && failures < mostFailures; tries++) {
    const residuals = fit.residuals()
    const seam = range(residuals.length)
      .filter(
        (run) => residuals[run] > Math.max(SEAM, residuals[run - 1] ?? 0, residuals[run + 1] ?? 0),
      )
      .filter((run) => !tried.includes(run))
      .sort((a, b) => Math.abs(a - centre) - Math.abs(b - centre))
      .at(0)
    if (seam === undefined) break
    tried.push(seam - 1, seam, seam + 1)
    const way = Math.sign(seam - centre)
    const isLine = stateOf.filter((run) => run === seam).length === 1
    const trusted = seam - way * Math.min(isLine ? 2 : 1, Math.abs(seam - centre))
    const beyond = range(residuals.length)
      .filter((run) => way * (run - trusted) > 0)
      .sort((a, b) => way * (a - b))

    const [restore, { misfit, weights, poses }] = [fit.saved(), fit]
    fit.weights = weights.map((weight, run) => (beyond.includes(run) ? UNSEEN : weight))
    fit.poses = poses.map((pose, run) => (beyond.includes(run) ? poses[trusted] : pose))
    for (const _ of range(2)) fit.step(level, { ...step, movesPoses: false })
    const jolt = bestJolt(fit.fits[0], image, beyond, poses[trusted])
    if (jolt) {
      fit.weights = weights
      fit.poses = fit.poses.map((pose, run) => (way * (run - jolt.run) >= 0 ? jolt.pose : pose))
      fit.step(level, { ...step, movesPoses: false })
      settle()
    }
    if (jolt && fit.misfit < (1 - LEAST_GAIN) * misfit) continue
    restore()
    failures++
  }
  return failures
}
