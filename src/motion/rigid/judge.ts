// From a search's trials to a verdict.
import { mean } from '../../numerics/statistics.ts'
import type { Evidence } from '../estimate.ts'
import type { Path } from './search.ts'
import { explainedShare, fallOf, isConvincing, isPromising, isSpoiled, LIMITS } from './trial.ts'

/** The tests that poses must pass, in order. */
const DOUBTS = ['chance', 'small', 'blurred', 'unexplained'] as const
/** A shot with less weight than this counts as dropped: it is named, and is no reference. */
export const LOW_WEIGHT = 0.5

export interface Judgement extends Omit<Evidence, 'summary'> {
  /** The first test that the poses failed. */
  doubt?: (typeof DOUBTS)[number]
  /** True if the scan is mended only in part. */
  remains: boolean
}

/** Root mean square displacements: one that is worth a warning, and the most that a still scan scores. */
const [WORTH_A_WARNING_PX, STILL_PX] = [0.3, 0.08]
/** Of the misfit beyond the noise, a motion that is all rigid explains this much. */
const WHOLLY = 0.85
/** Further out, the decay along an echo train spoils a still scan too. */
const COARSE_TRIALS = 2
/** A run with this residual was not mended, unless it lost its weight. */
const LEFT_SEAM = 4
/** The coils cannot fill more than about this share of k-space. */
const MOST_DROPPED = 0.35

/** `sizePx` is the poses' `spreadPx`. */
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
