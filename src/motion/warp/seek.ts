// Fits a field to one image from coarse to fine, and weighs it against a shift or no motion.
import { magnitude } from '../../numerics/complex.ts'
import { product, range, sum } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { defineTask } from '../../work/task.ts'
import { Fit, type Cost, type Round } from './fit.ts'
import { fromRest, oneWay } from './from-rest.ts'
import {
  fieldOver,
  scaledField,
  subdivided,
  summaryOf,
  type FieldSummary,
  type Guess,
} from './guess.ts'
import type { Level } from './level.ts'

export interface FieldSearch {
  /** From coarse to fine. */
  levels: Level[]
  /** No motion, or a shift. */
  start: Guess
  /** True if the field is weighed against that shift, and not against no motion. */
  rivalsShift?: boolean
  /** True if the scan is fine enough to show a field on twice the pieces, which the last level then fits. */
  isFine: boolean
}

export interface FieldFound {
  guess: Guess
  /** The share by which the cost lies below that of its rival. */
  fall: number
  summary: FieldSummary
}

/** Over twice the most that a fit to a given signal gains on the still scans at hand, real or simulated. */
export const CHANCE = 0.03
/** After the first round. Simulated still scans gain nothing there, and organs that move gain 1% or more. */
const WORTH_SEEKING = 0.005
/** A field whose mean is this share of its root mean square is a shift. Simulated shifts give 0.99 or more. */
const NEARLY_EVEN = 0.98
/**
 * A field with a free signal can fit a fault of the maps, which gained up to 5% on real heads. So it must
 * lower the edges' cost by `edges`, or else the whole cost by `fall`, which is four times as much.
 */
const CONVINCING = { edges: 0.005, fall: 0.2 }
/** What a squared step of 1 mm between knots costs, for each voxel. The best of a sweep over simulated organs. */
const STIFFNESS = 4e-7
/** In each round of the first level, and of later ones. From the same sweep. */
const ITERATIONS = { first: 30, later: 20 }
/** At each level. The maps take a step after each round. From the same sweep. */
const ROUNDS = 2
/** The size of a field that is guessed blindly. Chosen as a usual breath moves the liver. */
const FIRST_MM = 15
/** Evaluations at each level, as counted on simulated organs, for the progress. */
const USUAL_TICKS = 80

export const STAGE = 'Fitting the warp'

/** Fits one slice's field, on any thread. */
export const fieldTask = defineTask('warp-field', (search: FieldSearch, { progress }) =>
  seekField(search, (share) => progress(STAGE, share)),
)

/** A scan that shows nothing after the first round is not searched further. */
function seekField(search: FieldSearch, report: (share: number) => void): FieldFound {
  const { levels, start, isFine } = search
  const work = USUAL_TICKS * sum(levels.map(({ shape }) => product(shape)))
  let done = 0
  let fit = new Fit(levels[0])
  const tick = (): void => report(Math.min(1, (done += product(fit.level.shape) / work)))
  const atStart = settledCost(fit, start, tick)
  const isBlind = start.course && !start.field.knotsMm.some(Boolean)
  let now = { ...atStart, guess: isBlind ? firstGuess(start, fit, tick) : start }
  const advance = (iterations: number): void => {
    const round: Round = { iterations, stiffness: STIFFNESS, findsSignal: true, tick }
    const next = fit.improve(oneWay(now.guess), round)
    now = { ...next, guess: fromRest(next.guess, fit.level) }
  }
  advance(ITERATIONS.first)
  const early = weighed(search, fit, now, tick)
  if (early.fall < WORTH_SEEKING) return early
  range(ROUNDS - 1).forEach(() => advance(ITERATIONS.first))
  for (const level of levels.slice(1)) {
    if (isFine && level === levels.at(-1))
      now.guess = { ...now.guess, field: subdivided(now.guess.field) }
    fit = new Fit(level)
    settledCost(fit, now.guess, tick)
    range(ROUNDS).forEach(() => advance(ITERATIONS.later))
  }
  const { sharpening, ...found } = weighed(search, fit, now, tick)
  const isDoubtful = start.course && sharpening < CONVINCING.edges && found.fall < CONVINCING.fall
  return isDoubtful ? { ...found, fall: 0 } : found
}

/** Against the rival, which is tried under the same maps, as those have improved on the way. */
function weighed(
  { start, rivalsShift }: FieldSearch,
  fit: Fit,
  { guess, cost, edges }: Cost & { guess: Guess },
  tick: () => void,
): FieldFound & { sharpening: number } {
  const summary = summaryOf(guess.field, fit.level, magnitude(fit.image))
  const isEven =
    Math.hypot(...summary.meanMm) > NEARLY_EVEN * Math.hypot(...summary.rootMeanSquareMm)
  if (rivalsShift && isEven) return { guess, summary, fall: 0, sharpening: 0 }
  const rival = rivalsShift
    ? bestShift(fit.copy(), start, tick)
    : settledCost(fit.copy(), { ...start, field: scaledField(start.field, 0) }, tick)
  const fall = Math.max(0, 1 - cost / rival.cost) || 0
  return { guess, summary, fall, sharpening: 1 - edges / rival.edges }
}

/** With the motion as it is, once the image and the maps have followed it. */
function settledCost(fit: Fit, guess: Guess, tick: () => void): Cost {
  fit.improve(guess, { iterations: 4, tick })
  fit.improve(guess, { iterations: 4, tick })
  return fit.improve(guess, { iterations: 6, tick })
}

/** The same for a shift, whose size, direction and signal get the freedom that the field had. */
function bestShift(fit: Fit, start: Guess, tick: () => void): Cost {
  const { knotsMm, spacingMm } = start.field
  const field = {
    shape: [1, 1, 1] as Vec3,
    spacingMm,
    knotsMm: range(3).map((axis) => knotsMm[(axis * knotsMm.length) / 3]),
  }
  const even = { ...start, field }
  settledCost(fit, even, tick)
  return fit.improve(even, { iterations: 15, stiffness: STIFFNESS, findsSignal: true, tick })
}

/** With neither a field nor a signal, no slope leads to either. So the middle of the image is taken to move. */
function firstGuess(start: Guess, fit: Fit, tick: () => void): Guess {
  const usual = fit.level.shape[2] > 1 ? 2 : 1
  const field = fieldOver(
    fit.level,
    (place, axis) =>
      (axis === usual ? 1 : 0.3) * FIRST_MM * Math.exp(-((Math.hypot(...place) / 0.55) ** 4)),
  )
  const round = { iterations: 15, findsSignal: true, tick }
  const { guess } = fit.improve({ ...start, field }, round)
  return fromRest(fit.improve(guess, round).guess, fit.level)
}
