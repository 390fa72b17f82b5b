// The search at one level: its steps, and the trial of its poses against the twin's.
import type { Equations } from '../../model/equations.ts'
import { clamp, mean } from '../../numerics/statistics.ts'
import { levelOf } from './levels.ts'
import { noiseShare } from './noise.ts'
import type { PathFit, Step } from './path-fit.ts'
import { MOST_STEPS, pixelVariance, SETTLED_PX, STILL_STEPS } from './schedule.ts'
import type { SearchImage } from './search-images.ts'
import { isConvincing, kindOf, LIMITS, type Trial } from './trial.ts'

/** The fit that moves its poses, and its twin, which takes the same steps and keeps those of the start. */
export interface Twins {
  fit: PathFit
  twin: PathFit
}

export interface Level {
  isFirst: boolean
  images: Equations[]
  /** The runs that have samples within it. */
  seen: Set<number>
  kind: Trial['kind']
  /** See `noiseShare` and `pixelVariance`. */
  noise: number
  variance: number
  /** True if there are more samples than an image can fit, so that the misfit means something. */
  hasSpareSamples: boolean
  /** True if the misfit at a coarser level has already shown the motion. */
  isConvinced: boolean
  hasTwin: boolean
  /** True if a shot that no pose explains may lose weight. */
  weighsShots: boolean
}

/** A shot loses weight from this many times the usual residual. Chosen well above good shots' scatter. */
const ODD_SHOT = 2.5
/** Chosen above 0, so that a shot keeps a residual and can win its weight back. */
const LEAST_WEIGHT = 0.01
/**
 * A level is given up after this many steps, if they gain less than this share of what chance
 * allows. Chosen so that a still scan is soon done.
 */
const IDLE = { steps: 2, share: 0.3 }
/** Where readouts overlap, the image takes up less of the noise. True poses left up to this much more. */
const OVERLAP_SLACK = 1.25

/** Cuts the images down to the `index`th level, and settles how it is searched after these trials. */
export function openLevel(
  whole: readonly SearchImage[],
  { index, cycles }: { index: number; cycles: number },
  areShots: boolean,
  trials: readonly Trial[],
): Level {
  const images = whole.map((image) => levelOf(image, cycles))
  const noise = mean(images.map((own, i) => noiseShare(own, whole[i].variance)))
  const kind = kindOf(images[0], areShots)
  const hasSpareSamples = LIMITS[kind].measure === 'misfit'
  const isConvinced = hasSpareSamples && trials.some(isConvincing)
  return {
    ...{ images, noise, kind, hasSpareSamples, isConvinced },
    isFirst: index === 0,
    seen: new Set(images.flatMap(({ stateOf }) => [...stateOf])),
    variance: pixelVariance(images[0], noise),
    hasTwin: index < 2 || !isConvinced,
    weighsShots: areShots && index > 0 && images[0].coils.length > 1,
  }
}

/**
 * Takes Gauss–Newton steps until the poses settle or prove idle. `next` is told the share of the
 * level that is done and gives each step, and `show` is called after each step that moves a pose.
 */
export function settle(
  twins: Twins,
  level: Level,
  next: (share: number) => Step,
  show: () => void,
): void {
  const { fit, twin } = twins
  const most = level.isFirst ? STILL_STEPS + MOST_STEPS.first : MOST_STEPS.later
  for (let taken = 0, relaxed = 0; taken < most; taken++) {
    const step = next(taken / most)
    const movedPx = fit.step(level.images, step)
    if (level.hasTwin) twin.step(level.images, { ...step, movesPoses: false })
    if (!step.movesPoses) continue
    show()
    const isReweighed = level.weighsShots && reweigh(fit)
    if (step.damping > level.variance || isReweighed) continue
    if (movedPx < SETTLED_PX || (++relaxed >= IDLE.steps && isIdle(twins, level))) return
  }
}

/** Whether the poses' gain, 1 − misfit/(the twin's misfit), is far below what chance gives. */
export function isIdle({ fit, twin }: Twins, level: Level): boolean {
  const gain = 1 - fit.misfit / twin.misfit
  return (
    level.hasSpareSamples && !level.isConvinced && gain < IDLE.share * LIMITS[level.kind].chance
  )
}

/**
 * Sets the two fits side by side. The noise of n coils leaves n − 1 shares of misfit, as the image
 * takes up one, unless the fit's own typical residual shows that it is less.
 */
export function trialAt({ fit, twin }: Twins, { images, kind, noise }: Level): Trial {
  const [{ positions, coils }] = images
  const slack = positions.kind === 'scattered' ? OVERLAP_SLACK : 1
  return {
    kind,
    noise: slack * Math.min(noise * Math.max(1, coils.length - 1), fit.floor()),
    misfits: [twin.misfit, fit.misfit],
    blurs: [twin.blur(images), fit.blur(images)],
  }
}

/** w = (limit / residual)². True if a weight changed by much. */
function reweigh(fit: PathFit): boolean {
  const { weights } = fit
  fit.weights = fit
    .residuals()
    .map((residual) => clamp((ODD_SHOT / residual) ** 2, LEAST_WEIGHT, 1))
  return fit.weights.some((weight, run) => Math.abs(Math.log(weight / weights[run])) > 0.3)
}
