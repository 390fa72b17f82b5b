// Where the fit leaves a seam between two lines, all that lies beyond it is tried in another pose.
import type { Equations } from '../../model/equations.ts'
import { followedBy } from '../../model/poses.ts'
import { indexOfLargest, range } from '../../numerics/statistics.ts'
import { AT_REST, type Pose } from '../../scan/motion.ts'
import { directBlur } from './blur.ts'
import { bestJolt, type Jolt } from './jolts.ts'
import type { PathFit, Step } from './path-fit.ts'
import { MOST_STEPS, SETTLED_PX } from './schedule.ts'

/**
 * A seam has this many times the usual residual. Real scans that are still have few lines above it.
 */
const SEAM = 2
/** The most seams tried at one level. Chosen to bound the time. */
const MOST_TRIES = 4
/**
 * A new pose is kept if the misfit falls by this share. Chosen as more than a few more steps alone
 * give.
 */
const LEAST_GAIN = 0.02
/**
 * The weight of a run that is left out of the fit. Chosen tiny but not 0, so that it keeps a
 * residual.
 */
const UNSEEN = 1e-4
/**
 * Steps in which the image forgets the runs that were left out. Chosen few, as every try pays for
 * them.
 */
const FORGETTING = 2

/**
 * Frees the fit from a wrong minimum. A jolt that it missed shows as a seam: one run with a high
 * residual. The runs beyond it are left out, placed afresh by `bestJolt`, and kept there if the
 * misfit falls. `finest` is the first image at the last level. Returns how many tries failed, and
 * ends at `mostFailures`.
 */
export function reseat(
  fit: PathFit,
  level: readonly Equations[],
  finest: Equations,
  step: Step,
  mostFailures: number,
): number {
  const [{ positions, stateOf, shape }] = level
  if (positions.kind !== 'lines' || shape[2] > 1) return 0
  const centre = stateOf[indexOfLargest(positions.ky.map((ky) => -Math.abs(ky)))]
  const still = { ...step, movesPoses: false }
  const tried = [centre]
  let failures = 0
  for (let tries = 0; tries < MOST_TRIES && failures < mostFailures; tries++) {
    const seam = innermostSeam(fit.residuals(), centre, tried)
    if (seam === undefined) break
    tried.push(seam - 1, seam, seam + 1)
    const way = Math.sign(seam - centre)
    const isLine = stateOf.filter((run) => run === seam).length === 1
    const trusted = seam - way * Math.min(isLine ? 2 : 1, Math.abs(seam - centre))
    const [restore, { misfit, weights, poses }] = [fit.saved(), fit]
    const beyond = range(poses.length)
      .filter((run) => way * (run - trusted) > 0)
      .sort((a, b) => way * (a - b))
    fit.weights = weights.map((weight, run) => (beyond.includes(run) ? UNSEEN : weight))
    fit.poses = poses.map((pose, run) => (beyond.includes(run) ? poses[trusted] : pose))
    for (let n = 0; n < FORGETTING; n++) fit.step(level, still)
    const jolt = bestJolt(fit.fits[0], level[0], beyond, poses[trusted])
    if (jolt) {
      fit.weights = weights
      fit.poses = sharpestAlias(finest, fit.poses, jolt, way)
      fit.step(level, still)
      range(MOST_STEPS.later).some(() => fit.step(level, step) < SETTLED_PX)
      if (fit.misfit < (1 - LEAST_GAIN) * misfit) continue
    }
    restore()
    failures++
  }
  return failures
}

function innermostSeam(
  residuals: readonly number[],
  centre: number,
  tried: readonly number[],
): number | undefined {
  return range(residuals.length)
    .filter(
      (run) => residuals[run] > Math.max(SEAM, residuals[run - 1] ?? 0, residuals[run + 1] ?? 0),
    )
    .filter((run) => !tried.includes(run))
    .sort((a, b) => Math.abs(a - centre) - Math.abs(b - centre))
    .at(0)
}

/** At the seam, shifts along y that differ by one period of its line look alike. The whole image tells them apart. */
function sharpestAlias(finest: Equations, poses: readonly Pose[], jolt: Jolt, way: number): Pose[] {
  const paths = [0, -1, 1].map((periods) => {
    const pose = followedBy(jolt.pose, { ...AT_REST, shiftMm: [0, periods * jolt.periodMm, 0] })
    return poses.map((own, run) => (way * (run - jolt.run) >= 0 ? pose : own))
  })
  return paths[indexOfLargest(paths.map((states) => -directBlur({ ...finest, states })))]
}
