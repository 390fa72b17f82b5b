// From a search's trials to a verdict.
import { mean } from '../../numerics/statistics.ts'
import type { Evidence } from '../estimate.ts'
import type { Path } from './search.ts'
import { explainedShare, fallOf, isConvincing, isPromising, isSpoiled, LIMITS } from './trial.ts'

/** The tests that poses must pass, in order. */
const DOUBTS = ['chance', 'small', 'blurred', 'unexplained'] as const
/** A shot with less than half its weight counts as dropped: it is named, and is no reference. */
export const LOW_WEIGHT = 0.5

export interface Judgement extends Omit<Evidence, 'summary'> {
  /** The first test that the poses failed. */
  doubt?: (typeof DOUBTS)[number]
  /** True if the scan is mended only in part. */
  remains: boolean
}

/** The root mean square displacement that is worth a warning. It is the largest `leastPx` of LIMITS. */
const WORTH_A_WARNING_PX = 0.3
/** The most that a still scan scores. It is the smallest `leastPx` of LIMITS. */
const STILL_PX = 0.08
/**
 * High confidence needs this share of the misfit beyond the noise explained. Chosen: rigid motion
 * reaches it.
 */
const WHOLLY = 0.85
/**
 * The levels at which a scan may be called spoiled. Chosen: further out, the decay along an echo
 * train spoils a still scan too.
 */
const COARSE_TRIALS = 2
/**
 * A run at full weight with this many times the usual residual was not mended. Chosen as twice a
 * seam.
 */
const LEFT_SEAM = 4
/** Beyond this share of lost weight, ghosts remain. Chosen as about what the coils can fill in. */
const MOST_DROPPED = 0.35

/**
 * Decides whether a search found motion. The verdict is `moved` if the poses pass four tests: the
 * misfit falls by more than chance, the motion is large enough to matter, the image sharpens, and
 * most of the misfit beyond the noise is explained. A scan that fails is `unmended` if it shows
 * motion all the same, and otherwise `still`. `sizePx` is the poses' `spreadPx`.
 */
export function judge({ trials, weights, residuals }: Path, sizePx: number): Judgement {
  const { measure, chance, suspect, sharper, leastPx } = LIMITS[trials[0].kind]
  const promising = trials.filter(isPromising)
  const convincing = trials.filter(isConvincing)
  const [best] = [convincing, promising, trials].flatMap((some) =>
    some.toSorted((a, b) => fallOf(b) - fallOf(a)),
  )
  const fall = Math.max(0, fallOf(best))
  const isSharper = fallOf(trials[trials.length - 1], 'blur') > sharper
  const isWorth = sizePx > leastPx || weights.some((weight) => weight < LOW_WEIGHT)
  const isSuspect =
    sizePx > WORTH_A_WARNING_PX && promising.some((trial) => explainedShare(trial) > suspect)
  const passes = {
    chance: promising.length > 0,
    small: isWorth,
    blurred: isSharper,
    unexplained: convincing.length > 0,
  }
  const doubt = DOUBTS.find((test) => !passes[test])
  const isUnmended =
    (doubt === 'unexplained' && isSuspect) || trials.slice(0, COARSE_TRIALS).some(isSpoiled)
  const verdict = !doubt ? 'moved' : isUnmended ? 'unmended' : 'still'
  const remains =
    1 - mean(weights) > MOST_DROPPED ||
    residuals.some((residual, run) => residual > LEFT_SEAM && weights[run] === 1)
  const isClear = {
    moved: fall > 2 * chance && !remains && explainedShare(best) > WHOLLY,
    still: promising.length === 0 && !remains && measure === 'misfit',
    unmended: false,
  }[verdict]
  return {
    ...{ verdict, measure, fall, chance, doubt, remains },
    confidence: isClear ? 'high' : verdict === 'unmended' ? 'low' : 'moderate',
    // A still scan's poses are mostly fancy, so they only rank it below every scan that moved.
    score: {
      moved: sizePx,
      unmended: Math.max(sizePx, WORTH_A_WARNING_PX),
      still: Math.min(STILL_PX, sizePx) * fall,
    }[verdict],
  }
}
