// The data fix a found signal only up to its sign, its scale and a constant.
import { extent, sum } from '../../numerics/statistics.ts'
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
