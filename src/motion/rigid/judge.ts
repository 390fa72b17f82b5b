// From a search's trials to a verdict.
import { mean } from '../../numerics/statistics.ts'
import type { Evidence } from '../estimate.ts'
import type { Path } from './search.ts'
import { CHANCE, explainedShare, fallOf, isConvincing, isPromising, measureOf } from './trial.ts'

export interface Judgement extends Omit<Evidence, 'summary'> {
  /** True if the poses leave a sharper image than rest does. */
  isSharper: boolean
  /** True if the scan is mended only in part. */
  remains: boolean
}

/** Root mean square displacements, in pixels. Undoing less than the first is lost in the maps' own errors. */
const WORTH_UNDOING_PX = 0.08
const WORTH_A_WARNING_PX = 0.25
/** Of the misfit beyond the noise: what a rigid motion explains, and what no still scan reached. */
const EXPLAINED = { wholly: 0.85, suspect: 0.55 }
/** A path bends freely, and can sharpen a still image by about this share. */
const PATH_BLUR = 0.02
/** A run with this residual was not mended, unless it lost its weight. */
const LEFT_SEAM = 4
/** The coils cannot fill more than about this share of k-space. */
const MOST_DROPPED = 0.35

/** `sizePx` is the poses' `spreadPx`. */
export function judge(
  { trials, weights, residuals }: Path,
  sizePx: number,
  { isCartesian, areShots }: { isCartesian: boolean; areShots: boolean },
): Judgement {
  const promising = trials.filter(isPromising)
  const convincing = trials.filter(isConvincing)
  const [best] = [convincing, promising, trials].flatMap((some) =>
    some.toSorted((a, b) => fallOf(b) - fallOf(a)),
  )
  const [fall, measure] = [Math.max(0, fallOf(best)), measureOf(best)]
  const dropped = 1 - mean(weights)
  const isSharper = fallOf(trials[trials.length - 1], 'blur') > (areShots ? 0 : PATH_BLUR)
  const isWorth = sizePx > WORTH_UNDOING_PX || weights.some((weight) => weight < 0.5)
  const isSuspect =
    isSharper &&
    sizePx > WORTH_A_WARNING_PX &&
    promising.some((trial) => isCartesian || explainedShare(trial) > EXPLAINED.suspect)
  const verdict =
    convincing.length > 0 && isSharper && isWorth ? 'moved' : isSuspect ? 'unmended' : 'still'
  const remains =
    dropped > MOST_DROPPED ||
    residuals.some((residual, run) => residual > LEFT_SEAM && weights[run] === 1)
  const isClear = {
    moved:
      fall > 2 * CHANCE[measure] &&
      !remains &&
      (measure === 'blur' || explainedShare(best) > EXPLAINED.wholly),
    still: promising.length === 0 && measure === 'misfit',
    unmended: false,
  }[verdict]
  return {
    ...{ verdict, measure, fall, chance: CHANCE[measure], isSharper, remains },
    confidence: isClear ? 'high' : verdict === 'unmended' ? 'low' : 'moderate',
    score:
      verdict === 'still' ? Math.min(1, sizePx) * fall * Math.min(1, explainedShare(best)) : sizePx,
  }
}
