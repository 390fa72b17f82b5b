// The data fix a found signal only up to its sign, its scale and a constant.
import { extent, indexOfLargest, sum } from '../../numerics/statistics.ts'
import { restOf } from '../shift/rest.ts'
import { breathsOf, normalised, scaledField, type Guess } from './guess.ts'
import type { Level } from './level.ts'

/** Rows whose weight the taper lowers below this share say little about their breath. */
const WELL_SEEN = 0.8

/**
 * Counts it from where the object stayed longest, with the deepest breath at 1. Where a level sees
 * little, the fit has left it as it began, so it goes back to what was given.
 */
export function fromRest(guess: Guess, { profiles, weights, starts }: Level): Guess {
  const { course, field, given } = guess
  if (!course) return guess
  const trusts = Array.from(
    profiles,
    (_, row) => extent(weights.subarray(starts[row], starts[row + 1]))[1],
  )
  const least = WELL_SEEN * extent(trusts)[1]
  const seen = profiles.filter((_, row) => trusts[row] >= least)
  const all = breathsOf(guess)
  const breaths = Float64Array.from(seen, (p) => all[p])
  const rest = restOf(breaths)
  const sign = Math.sign(sum(breaths.map((breath) => (breath - rest) ** 3))) || 1
  const pieces = course.knots.length - 3
  const [first, last] = extent(Array.from(seen, (p) => course.clock[p] * pieces + 1))
  const knots = course.knots.map((breath, n) =>
    n < first - 1 || n > last + 1 ? 0 : sign * (breath - rest),
  )
  return normalised({
    field: scaledField(field, sign),
    given: given.map((breath) => sign * breath),
    course: { ...course, knots },
  })
}

/** Chosen: a breath may swing back beyond rest by this share of its depth. */
const OVERSHOOT = 0.1

/**
 * Breathing goes one way from rest. A line that is seen little more than its mirror image is explained
 * nearly as well by a breath the other way, so such breaths are turned over, to be fitted from there.
 */
export function oneWay(guess: Guess): Guess {
  const { course } = guess
  if (!course) return guess
  const breaths = breathsOf(guess)
  const pieces = course.knots.length - 3
  const knots = course.knots.map((knot, n) => {
    const breath = breaths[indexOfLargest(course.clock.map((at) => -Math.abs(at * pieces + 1 - n)))]
    return breath < -OVERSHOOT ? knot - 2 * (breath + OVERSHOOT) : knot
  })
  return { ...guess, course: { ...course, knots } }
}
