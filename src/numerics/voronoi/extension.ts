// Continues readouts past the rim (Ouwerkerk), from their points alone.
import { distanceBetween, pointAt, pointCount, radiusOf, type Points } from '../points.ts'
import { range } from '../statistics.ts'
import { inner, type Vector } from '../vectors.ts'
import { mergeCoincident } from './coincident.ts'
import { fitEnd, type Continuation } from './continuation.ts'
import { supportPlanes } from './fence.ts'

/**
 * An end is at the rim from this share of the way to the outermost ends in its direction. Chosen to
 * admit readouts of slightly unequal reach.
 */
const AT_RIM = 0.9

/**
 * One continuation for each smooth end of a readout that lies at the rim. The outermost samples
 * have no neighbours beyond them, so their Voronoi cells would be unbounded; the continued readouts
 * supply those neighbours.
 */
export function continuations(k: Points, samples: number): Continuation[] {
  if (!isInOrder(k, samples)) return []
  const ends = range(pointCount(k) / samples).flatMap((shot) =>
    outwardEnds(k, shot * samples, samples),
  )
  const tips = ends.map((end) => pointAt(k, end[0]))
  const walls = supportPlanes(
    { dimensions: 3, coordinates: Float64Array.from(tips.flat()) },
    k.dimensions,
  )
  const isAtRim = (tip: Vector): boolean =>
    walls.some(({ normal, offset }) => offset > 0 && inner(tip, normal) >= AT_RIM * offset)
  return ends
    .filter((_, i) => isAtRim(tips[i]))
    .flatMap((end) => fitEnd(end.map((index) => pointAt(k, index))) ?? [])
}

/** Along a readout, two steps lead further than one. Between scattered points they do not. */
function isInOrder(k: Points, samples: number): boolean {
  let one = 0
  let two = 0
  for (let i = 0; i < pointCount(k); i++) {
    if (i % samples < 2) continue
    one += distanceBetween(k, i, i - 1)
    two += distanceBetween(k, i, i - 2)
  }
  return two > 1.2 * one
}

/** The points, followed by the continuations out to `radius`. Those that coincide count once. */
export function withContinuations(
  { dimensions, coordinates: own }: Points,
  ends: readonly Continuation[],
  radius: number,
  resolution: number,
): Points {
  const flat = ends.flatMap((end) => end(radius).flatMap((point) => point.slice(0, dimensions)))
  const added = mergeCoincident({ dimensions, coordinates: Float64Array.from(flat) }, resolution)
  const coordinates = new Float64Array(own.length + added.distinct.coordinates.length)
  coordinates.set(own)
  coordinates.set(added.distinct.coordinates, own.length)
  return { dimensions, coordinates }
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
