// The search for a path of poses, from coarse to fine, beside a twin fit that keeps the poses of the start.
import { followedBy, seenFrom } from '../../model/poses.ts'
import { clamp, mean } from '../../numerics/statistics.ts'
import type { Pose } from '../../scan/motion.ts'
import type { Hints } from '../estimate.ts'
import { levelOf, levelsOf } from './levels.ts'
import { noiseShare } from './noise.ts'
import { PathFit, type Step } from './path-fit.ts'
import { reseat } from './reseat.ts'
import { MOST_STEPS, pixelVariance, SETTLED_PX, stepAfter, STILL_STEPS } from './schedule.ts'
import type { SearchImage } from './search-images.ts'
import { isConvincing, isPromising, kindOf, LIMITS, type Trial } from './trial.ts'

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

/** A shot's residual, against the usual one, from which it loses weight. */
const ODD_SHOT = 2.5
const LEAST_WEIGHT = 0.01
/** Seams that no pose mends. A folded or flickering scan is full of them, and each takes several steps. */
const MOST_FAILURES = { doubtful: 2, convinced: 5 }
/** A level is given up after this many steps, if they gain less than this share of what chance allows. */
const IDLE = { steps: 2, share: 0.3 }

/** Where readouts overlap, the image takes up less of the noise. True poses left up to this much more. */
const OVERLAP_SLACK = 1.25

/** Ends early, with the poses that it has, if they explain nothing. */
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
  for (const [n, cycles] of levels.entries()) {
    const level = images.map((image) => levelOf(image, cycles))
    const [{ shape, coils }] = level
    if (n === 0)
      [fit, twin] = [0, 1].map(
        () => new PathFit(level, start, areShots, () => watcher.progress(share)),
      )
    const noise = mean(level.map((own, i) => noiseShare(own, images[i].variance)))
    const variance = pixelVariance(level[0], noise)
    const seen = new Set(level.flatMap(({ stateOf }) => [...stateOf]))
    const kind = kindOf(level[0], areShots)
    const hasSpareSamples = LIMITS[kind].measure === 'misfit'
    const isConvinced = hasSpareSamples && trials.some(isConvincing)
    const hasTwin = n < 2 || !isConvinced
    const isIdle = (): boolean =>
      hasSpareSamples &&
      !isConvinced &&
      1 - fit.misfit / twin.misfit < IDLE.share * LIMITS[kind].chance
    const next = (): Step =>
      stepAfter(
        taken++,
        variance,
        shape[2] > 1 || (n > 0 && areShots && seen.size === start.length),
      )

    const most = n === 0 ? STILL_STEPS + MOST_STEPS.first : MOST_STEPS.later
    for (let i = 0, full = 0; i < most; i++) {
      share = (n + i / most) / levels.length
      const step = next()
      const movedPx = fit.step(level, step)
      if (hasTwin) twin.step(level, { ...step, movesPoses: false })
      if (!step.movesPoses) continue
      watcher.preview?.({ shape, values: fit.fits[0].picture() })
      const isReweighed = areShots && n > 0 && coils.length > 1 && reweigh(fit)
      if (step.damping > variance || isReweighed) continue
      if (movedPx < SETTLED_PX || (++full >= IDLE.steps && isIdle())) break
    }
    const patience = MOST_FAILURES[isConvinced ? 'convinced' : 'doubtful'] - failures
    if (seen.size < start.length || !areShots)
      failures += reseat(fit, level, images[0], next(), patience)
    // What noise has made of the poses would only slow the next level.
    fit.poses = isIdle() && !trials.some(isPromising) ? start : carriedOn(fit.poses, start, seen)
    const slack = level[0].positions.kind === 'scattered' ? OVERLAP_SLACK : 1
    if (hasTwin)
      trials.push({
        kind,
        noise: slack * Math.min(noise * Math.max(1, coils.length - 1), fit.floor()),
        misfits: [twin.misfit, fit.misfit],
        blurs: [twin.blur(level), fit.blur(level)],
      })
    const hasSeenEnough =
      n > 0 && hasSpareSamples && (seen.size === start.length || n >= levels.length - 2)
    if (hasSeenEnough && !trials.some(isPromising)) break
  }
  return { poses: fit.poses, weights: fit.weights, residuals: fit.residuals(), trials }
}

/** w = (limit / residual)². True if a weight changed by much. */
function reweigh(fit: PathFit): boolean {
  const { weights } = fit
  fit.weights = fit
    .residuals()
    .map((residual) => clamp((ODD_SHOT / residual) ** 2, LEAST_WEIGHT, 1))
  return fit.weights.some((weight, run) => Math.abs(Math.log(weight / weights[run])) > 0.3)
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
