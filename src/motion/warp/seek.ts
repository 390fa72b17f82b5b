// Fits a field to one image from coarse to fine, and weighs it against a shift or no motion.
import { fieldOf } from '../../model/coarse.ts'
import { magnitude } from '../../numerics/complex.ts'
import { product, sum } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { Fit, type Cost, type Round } from './fit.ts'
import { fieldOver, scaledField, summaryOf, type FieldSummary, type Guess } from './guess.ts'
import { fromRest } from './from-rest.ts'
import { levelOf, type Level } from './level.ts'

export interface FieldSearch {
  whole: Level
  /** No motion, or a shift. */
  start: Guess
  /** True if the field is weighed against that shift, and not against no motion. */
  rivalsShift?: boolean
  /** The axis along which a Cartesian scan's k changes most slowly. */
  outer?: number
  progress(share: number): void
}

export interface FieldFound {
  guess: Guess
  /** The share by which the cost lies below that of its rival. */
  fall: number
  summary: FieldSummary
}

/** Over twice the most that a fit gains on the still scans at hand, real or simulated. */
export const CHANCE = 0.03
/** After the first round. Simulated still scans gain nothing there, and organs that move gain 1% or more. */
const WORTH_SEEKING = 0.005
/** A field whose mean is more than this share of its root mean square is a shift, which is quicker and exact. */
const NEARLY_EVEN = 0.9
/** A field with a free signal can fit a fault of the maps. It must also lower the edges' cost by this share. */
const SHARPER = 0.005
// The rest come from a sweep over simulated organs.
const VOXELS = { volume: [12000, 45000, 130000], spokes: [2500, 20000], lines: [20000] }
const STIFFNESS = 4e-7
const ITERATIONS = 30
const ROUNDS = 2
const FIRST_MM = 15
/** Evaluations at each level, for the progress. */
const USUAL_TICKS = 90

/** A scan that shows nothing after the first round is not searched further. */
export function seekField(search: FieldSearch): FieldFound {
  const { whole, start, outer, rivalsShift } = search
  const budgets = budgetsOf(search)
  let done = 0
  let fit = new Fit(levelOf(whole, budgets[0], favourOf(outer, 0)))
  const tick = (): void =>
    search.progress(Math.min(1, (done += product(fit.level.shape) / USUAL_TICKS / sum(budgets))))
  const free: Round = { iterations: ITERATIONS, stiffness: STIFFNESS, findsSignal: true, tick }
  const atStart = settledCost(fit, start, tick)
  const rival = rivalsShift ? start : { ...start, field: scaledField(start.field, 0) }
  const isBlind = start.course && !start.field.knotsMm.some(Boolean)
  let now = { ...atStart, guess: isBlind ? firstGuess(search, fit, tick) : start }
  const advance = (): void => {
    const next = fit.improve(now.guess, free)
    now = { ...next, guess: fromRest(next.guess, fit.level) }
  }
  const weighed = (mustSharpen: boolean): FieldFound => {
    // The rival is tried under the same maps, which have improved on the way.
    const { cost, edges } = settledCost(fit.copy(), rival, tick)
    const summary = summaryOf(now.guess.field, fit.level, magnitude(fit.image))
    const isEven =
      Math.hypot(...summary.meanMm) > NEARLY_EVEN * Math.hypot(...summary.rootMeanSquareMm)
    const fails = (rivalsShift && isEven) || (mustSharpen && now.edges > (1 - SHARPER) * edges)
    return { guess: now.guess, fall: fails ? 0 : Math.max(0, 1 - now.cost / cost) || 0, summary }
  }
  advance()
  const early = weighed(false)
  if (early.fall < WORTH_SEEKING) return early
  budgets.forEach((voxels, n) => {
    if (n > 0) {
      fit = new Fit(levelOf(whole, voxels, favourOf(outer, n)))
      settledCost(fit, now.guess, tick)
    }
    for (let round = Number(n === 0); round < ROUNDS; round++) advance()
  })
  return weighed(start.course !== undefined)
}

/** The voxels of each level. A finer one is worth its time only if the scan is much finer than the last. */
function budgetsOf({ whole, outer }: FieldSearch): number[] {
  const pixels = fieldOf(whole)
  const all = pixels[2] > 1 ? VOXELS.volume : outer === undefined ? VOXELS.spokes : VOXELS.lines
  return all
    .filter((_, n) => n === 0 || product(pixels) > 1.5 * all[n - 1])
    .map((voxels) => Math.min(voxels, product(pixels)))
}

/** The finer a level, the more of a Cartesian scan's duration it keeps. */
function favourOf(outer: number | undefined, level: number): Vec3 {
  return (outer === undefined ? [1, 1, 1] : [0.8, 1, 1].with(outer, level < 2 ? 1.2 : 1.6)) as Vec3
}

/** With the motion as it is, once the image and the maps have followed it. */
function settledCost(fit: Fit, guess: Guess, tick: () => void): Cost {
  fit.improve(guess, { iterations: 4, tick })
  fit.improve(guess, { iterations: 4, tick })
  return fit.improve(guess, { iterations: 6, tick })
}

/** With neither a field nor a signal, no slope leads to either. So the middle of the image is taken to move. */
function firstGuess({ whole, start }: FieldSearch, fit: Fit, tick: () => void): Guess {
  const usual = whole.shape[2] > 1 ? 2 : 1
  const field = fieldOver(
    whole,
    (place, axis) =>
      (axis === usual ? 1 : 0.3) * FIRST_MM * Math.exp(-((Math.hypot(...place) / 0.55) ** 4)),
  )
  const round = { iterations: 15, findsSignal: true, tick }
  const { guess } = fit.improve({ ...start, field }, round)
  return fromRest(fit.improve(guess, round).guess, fit.level)
}
