// Continues readouts past the rim (Ouwerkerk), from their points alone.
import { distanceBetween, pointCount, radiusOf, type Points } from '../points.ts'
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

/** An end this near to the outermost samples in its direction is at the rim. */
const AT_RIM = 0.9
const MOST_STEPS = 20000

export function pointAt({ coordinates, dimensions }: Points, index: number): Vector {
  const at = index * dimensions
  return [coordinates[at], coordinates[at + 1], dimensions === 3 ? coordinates[at + 2] : 0]
}

/** One continuation for each smooth end of a readout that lies at the rim. */
export function continuations(k: Points, samples: number): Continuation[] {
  const ends = range(pointCount(k) / samples).flatMap((shot) =>
    outwardEnds(k, shot * samples, samples),
  )
  const tips = ends.map((end) => pointAt(k, end[0]))
  const edge = tips.reduce((largest, tip) => Math.max(largest, length(tip)), 0)
  const others = tips.filter((_, i) => i % Math.ceil(tips.length / 500) === 0)
  const isAtRim = (tip: Vector): boolean =>
    length(tip) >= AT_RIM * edge ||
    others.every((other) => AT_RIM * inner(other, tip) <= inner(tip, tip))
  return ends
    .filter((_, i) => isAtRim(tips[i]))
    .flatMap((end) => fitEnd(end.map((index) => pointAt(k, index))) ?? [])
}

/**
 * The last stretch before the readout's outermost point on either side of its innermost one,
 * outermost first. That leaves out a rewinder, and finds both ends of a spoke.
 */
function outwardEnds(k: Points, first: number, samples: number): number[][] {
  const last = first + samples - 1
  const outermost = (from: number, to: number, sign: number): number => {
    let best = from
    for (let i = from; i <= to; i++) if (sign * radiusOf(k, i) > sign * radiusOf(k, best)) best = i
    return best
  }
  const peak = outermost(first, last, 1)
  const lows = [outermost(first, peak, -1), outermost(peak, last, -1)]
  const stretches = lows.flatMap((low, side) => {
    if (radiusOf(k, low) > 0.999 * radiusOf(k, peak)) return []
    const beyond = side === 0 ? outermost(first, low, 1) : outermost(low, last, 1)
    // Only the way out counts where the readout also comes back.
    const isReturn = side === 1 && peak - lows[0] > 1
    return [...(isReturn ? [] : [[peak, low]]), [beyond, low]]
  })
  return stretches
    .filter(([tip, low]) => Math.abs(tip - low) >= 2 && distanceBetween(k, tip, low) > 0)
    .map(([tip, low]) =>
      range(1 + 2 * Math.ceil(Math.abs(tip - low) / 50)).map((n) => tip + n * Math.sign(low - tip)),
    )
}

/** `tail` runs inwards from the tip. Points in no order get no continuation. */
function fitEnd(tail: Vector[]): Continuation | undefined {
  const steps = tail.length - 1
  const moves = range(steps).map((n) => minus(tail[n], tail[n + 1]))
  const [tip, middle, base] = [tail[0], tail[steps / 2], tail[steps]]
  const gain = length(tip) - length(base)
  const path = moves.reduce((total, move) => total + length(move), 0)
  const reversals = moves.filter((move, n) => n > 0 && inner(move, moves[n - 1]) < 0).length
  if (
    !(gain > 0) ||
    length(middle) < length(base) ||
    reversals > steps / 4 ||
    path > 0.5 * steps * length(tip)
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
