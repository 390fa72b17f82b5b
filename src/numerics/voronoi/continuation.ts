// Fits a line, a spiral or a spiral on a cone to the last stretch of a readout.
import { clamp, range } from '../statistics.ts'
import {
  across,
  cross,
  inner,
  length,
  minus,
  plus,
  times,
  turned,
  unit,
  type Vector,
} from '../vectors.ts'

/** Gives the points that carry one end of a readout on to a radius. */
export type Continuation = (radius: number) => Vector[]

/** Chosen only to end a continuation that hardly moves outwards. */
const MOST_STEPS = 20000

/**
 * Fits the end of a readout, so that it can be carried on. `tail` runs inwards from the tip. A
 * straight end goes on straight. A curved one keeps turning by the same angle per unit of radius,
 * while the radius r grows by a fitted power of r in each step. Points in no order get no
 * continuation.
 */
export function fitEnd(tail: Vector[]): Continuation | undefined {
  const steps = tail.length - 1
  const moves = range(steps).map((n) => minus(tail[n], tail[n + 1]))
  const [tip, middle, base] = [tail[0], tail[steps / 2], tail[steps]]
  const gain = length(tip) - length(base)
  const path = moves.reduce((total, move) => total + length(move), 0)
  const reversals = moves.filter((move, n) => n > 0 && inner(move, moves[n - 1]) < 0).length
  // On a narrow cone the samples can jump about the axis, while their radius still climbs evenly.
  const isSteady =
    steps >= 4 &&
    moves.every(
      (_, n) => Math.abs((steps * (length(tail[n]) - length(tail[n + 1]))) / gain - 1) < 0.2,
    )
  if (
    !(gain > 0) ||
    length(middle) < length(base) ||
    (!isSteady && (reversals > steps / 4 || path > 0.5 * steps * length(tip)))
  )
    return undefined
  const stride = Math.max(length(moves[0]), (0.5 * path) / steps)
  if (length(minus(tip, base)) > (1 - 1e-9) * path)
    return march(tip, (point) => plus(point, times(unit(minus(tip, base)), stride)))
  // The direction turns about the normal of the circle that it has been drawing on the unit sphere.
  const isFlat = tail.every((point) => point[2] === 0)
  const axis: Vector = isFlat ? [0, 0, 1] : circleNormal(tail.map(unit))
  const sweepRad = range(steps).reduce(
    (total, n) => total + angleAbout(axis, tail[n + 1], tail[n]),
    0,
  )
  const radPerRadius = sweepRad / gain
  const outward = Math.max(length(tip) - length(tail[1]), (0.5 * gain) / steps)
  // The radius grows by a power of itself in each step: 0 if the readout is drawn by angle, and −1
  // if it runs at the gradient limit.
  const [inward, outer] = [length(middle) - length(base), length(tip) - length(middle)]
  const fitted =
    Math.log(outer / inward) /
    Math.log((length(tip) + length(middle)) / (length(middle) + length(base)))
  const power = clamp(fitted || 0, -1, 1)
  return march(tip, (point) => {
    const growth = outward * (length(point) / (length(tip) - outward)) ** power
    return times(turned(point, axis, radPerRadius * growth), 1 + growth / length(point))
  })
}

function march(tip: Vector, step: (point: Vector) => Vector): Continuation {
  return (radius) => {
    const points = [step(tip)]
    while (length(points[points.length - 1]) < radius && points.length < MOST_STEPS)
      points.push(step(points[points.length - 1]))
    return points
  }
}

function circleNormal(directions: Vector[]): Vector {
  const centre = times(directions.reduce(plus), 1 / directions.length)
  const normal = directions
    .slice(1)
    .map((direction, n) => cross(minus(direction, centre), minus(directions[n], centre)))
    .reduce(plus)
  return unit(
    length(normal) > 1e-14 ? normal : cross(directions[directions.length - 1], directions[0]),
  )
}

function angleAbout(axis: Vector, from: Vector, to: Vector): number {
  return Math.atan2(inner(axis, cross(from, to)), inner(across(from, axis), across(to, axis)))
}
