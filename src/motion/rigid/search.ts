// The search for a path of poses, from coarse to fine, beside a twin fit that keeps the poses of the start.
import { followedBy, seenFrom } from '../../model/poses.ts'
import type { Pose } from '../../scan/motion.ts'
import type { Hints } from '../estimate.ts'
import { isIdle, openLevel, settle, trialAt, type Twins } from './level-search.ts'
import { levelsOf } from './levels.ts'
import { PathFit, type Step } from './path-fit.ts'
import { reseat } from './reseat.ts'
import { stepAfter } from './schedule.ts'
import type { SearchImage } from './search-images.ts'
import { isPromising, type Trial } from './trial.ts'

export interface Path {
  /** Of each run. */
  poses: Pose[]
  weights: number[]
  residuals: number[]
  /** One for each level at which the twin was fitted. */
  trials: Trial[]
}

export interface Watcher extends Pick<Hints, 'preview'> {
  progress(share: number): void
}

/**
 * How many seams may resist mending before the rest are left. Chosen few: a folded or flickering
 * scan is full of them, and each takes several steps.
 */
const MOST_FAILURES = { doubtful: 2, convinced: 5 }

/**
 * Fits a pose to each run, from the centre of k-space outwards (Cordero-Grande et al., 2016). At
 * each level the poses settle, seams are tried as jolts, and the result is set against the twin.
 * The search ends early, with the poses that it has, if they explain nothing.
 */
export function searchPath(
  images: readonly SearchImage[],
  areShots: boolean,
  start: Pose[],
  watcher: Watcher,
): Path {
  const levels = levelsOf(images[0])
  const trials: Trial[] = []
  let [fit, twin]: PathFit[] = []
  let [taken, share, failures] = [0, 0, 0]
  const tick = (): void => watcher.progress(share)
  for (const [index, cycles] of levels.entries()) {
    const level = openLevel(images, { index, cycles }, areShots, trials)
    if (level.isFirst)
      [fit, twin] = [0, 1].map(() => new PathFit(level.images, start, areShots, tick))
    const twins: Twins = { fit, twin }
    const [{ shape }] = level.images
    const seesAll = level.seen.size === start.length
    const isFirm = shape[2] > 1 || (!level.isFirst && areShots && seesAll)
    const next = (): Step => stepAfter(taken++, level.variance, isFirm)
    const nextAt = (done: number): Step => {
      share = (index + done) / levels.length
      return next()
    }

    settle(twins, level, nextAt, () => watcher.preview?.({ shape, values: fit.fits[0].picture() }))
    const patience = MOST_FAILURES[level.isConvinced ? 'convinced' : 'doubtful'] - failures
    if (!seesAll || !areShots) failures += reseat(fit, level.images, images[0], next(), patience)
    // What noise has made of the poses would only slow the next level.
    const isNoise = isIdle(twins, level) && !trials.some(isPromising)
    fit.poses = isNoise ? start : carriedOn(fit.poses, start, level.seen)
    if (level.hasTwin) trials.push(trialAt(twins, level))

    const hasSeenEnough =
      !level.isFirst && level.hasSpareSamples && (seesAll || index >= levels.length - 2)
    if (hasSeenEnough && !trials.some(isPromising)) break
  }
  return { poses: fit.poses, weights: fit.weights, residuals: fit.residuals(), trials }
}

/** A run that the level did not reach has moved from its start as the nearest run that it did. */
function carriedOn(
  poses: readonly Pose[],
  start: readonly Pose[],
  seen: ReadonlySet<number>,
): Pose[] {
  return poses.map((pose, run) => {
    if (seen.has(run)) return pose
    const nearest = [...seen].reduce((a, b) => (Math.abs(b - run) < Math.abs(a - run) ? b : a))
    return followedBy(start[run], seenFrom(start[nearest], poses[nearest]))
  })
}
