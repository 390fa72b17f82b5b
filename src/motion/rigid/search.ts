// The search for a path of poses, from coarse to fine, beside a twin fit that keeps the poses of the start.
import type { Equations } from '../../model/equations.ts'
import { clamp, mean, product, range } from '../../numerics/statistics.ts'
import { AT_REST, type Pose } from '../../scan/motion.ts'
import type { Hints } from '../estimate.ts'
import { levelOf, levelsOf } from './levels.ts'
import { noiseShare } from './noise.ts'
import { PathFit, type Step } from './path-fit.ts'
import { reseat } from './reseat.ts'
import type { SearchImage } from './search-images.ts'
import { isConvincing, isPromising, type Trial } from './trial.ts'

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

/** Newton steps: before a pose moves, so that the maps have formed; then at most, at the first level and the others. */
const STEPS = { still: 6, first: 12, later: 4 }
/** Of conjugate gradients. A finer level costs more, and has less left to find. */
const INNER_STEPS = { still: 8, coarse: 30, fine: 12 }
const COARSE_PIXELS = 80 ** 2
/** The damping falls by this factor with each step (Uecker et al., 2008), down to the noise. */
const RELAXATION = 0.4
/** No model fits better than 1%, and more than 17% would only dim the image. */
const VARIANCES = [1e-4, 0.03] as const
/** The poses have settled once they move less than this, in pixels of the level. */
const SETTLED_PX = 0.02
/** A shot's residual, against the usual one, from which it loses weight. */
const ODD_SHOT = 2.5
const LEAST_WEIGHT = 0.01
/** Seams that no pose mends. A folded or flickering scan is full of them, and each takes several steps. */
const MOST_FAILURES = 4

/** Ends early, with the poses that it has, if they explain nothing. */
export function searchPath(
  images: readonly SearchImage[],
  areShots: boolean,
  start: Pose[] | undefined,
  watcher: Watcher,
): Path {
  const levels = levelsOf(images[0])
  const rest = images[0].states.map(() => AT_REST)
  const trials: Trial[] = []
  let [fit, twin]: PathFit[] = []
  let [taken, share, patience] = [0, 0, MOST_FAILURES]
  for (const [n, cycles] of levels.entries()) {
    const level = images.map((image) => levelOf(image, cycles))
    const { shape, coils } = level[0]
    if (n === 0)
      [fit, twin] = [0, 1].map(
        () => new PathFit(level, start ?? rest, areShots, () => watcher.progress(share)),
      )
    const noise = mean(level.map((own, i) => noiseShare(own, images[i].variance)))
    const variance = clamp(noise / sampledShare(level[0]), ...VARIANCES)
    const hasTwin = coils.length === 1 || !(n > 1 && trials.some(isConvincing))
    const inner = product(shape) > COARSE_PIXELS ? INNER_STEPS.fine : INNER_STEPS.coarse
    const next = (movesPoses: boolean): Step => ({
      ...{ variance, movesPoses, mostSteps: movesPoses ? inner : INNER_STEPS.still },
      damping: Math.max(RELAXATION ** taken, variance),
      sharpening: movesPoses ? 1 * variance : 0,
    })
    const most = n === 0 ? STEPS.still + STEPS.first : STEPS.later
    for (const i of range(most)) {
      share = (n + i / most) / levels.length
      const step = next(taken >= STEPS.still)
      const movedPx = fit.step(level, step)
      if (hasTwin) twin.step(level, { ...step, movesPoses: false })
      const isReweighed = areShots && n > 0 && coils.length > 1 && reweigh(fit)
      if (step.movesPoses) watcher.preview?.({ shape, values: fit.fits[0].picture() })
      if (
        RELAXATION ** ++taken < variance &&
        movedPx < SETTLED_PX &&
        step.movesPoses &&
        !isReweighed
      )
        break
    }
    const seen = new Set(level.flatMap(({ stateOf }) => [...stateOf]))
    if (seen.size < rest.length || !areShots)
      patience -= reseat(
        fit,
        level,
        next(true),
        () => range(STEPS.later).some(() => fit.step(level, next(true)) < SETTLED_PX),
        Math.min(2, patience),
      )
    fit.poses = fit.poses.map((_, run) => fit.poses[nearest(seen, run)])
    if (hasTwin)
      trials.push({
        ...{ cycles, noise: noise * Math.max(1, coils.length - 1) },
        hasSpareSamples: coils.length > 1 || level[0].positions.kind === 'scattered',
        misfits: [twin.misfit, fit.misfit],
        blurs: [twin.blur(level), fit.blur(level)],
      })
    const hasSeenEnough =
      n > 0 && trials[0].hasSpareSamples && (seen.size === rest.length || n >= levels.length - 2)
    if (hasSeenEnough && !trials.some(isPromising)) break
  }
  return { poses: fit.poses, weights: fit.weights, residuals: fit.residuals(), trials }
}

/** Samples for each pixel, up to 1. */
function sampledShare({ weights, shape }: Equations): number {
  return Math.min(1, weights.filter(Boolean).length / product(shape))
}

/** w = (limit / residual)². True if a weight changed by much. */
function reweigh(fit: PathFit): boolean {
  const { weights } = fit
  fit.weights = fit
    .residuals()
    .map((residual) => clamp((ODD_SHOT / residual) ** 2, LEAST_WEIGHT, 1))
  return fit.weights.some((weight, run) => Math.abs(Math.log(weight / weights[run])) > 0.3)
}

function nearest(runs: ReadonlySet<number>, run: number): number {
  return runs.has(run)
    ? run
    : [...runs].reduce((a, b) => (Math.abs(b - run) < Math.abs(a - run) ? b : a))
}
