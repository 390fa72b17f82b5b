import { clamp } from './statistics.ts'

/** The inverse of the golden ratio, 0.618. */
const GOLDEN = (Math.sqrt(5) - 1) / 2

/**
 * The place of a function's minimum between `low` and `high`, by golden-section search (Kiefer,
 * 1953). Each evaluation shrinks the interval to 0.618 of its length. Of several minima, it finds
 * any one.
 */
export function minimiseBetween(
  cost: (x: number) => number,
  low: number,
  high: number,
  tolerance: number,
): number {
  let a = high - GOLDEN * (high - low),
    b = low + GOLDEN * (high - low)
  let costA = cost(a),
    costB = cost(b)
  while (high - low > tolerance) {
    if (costA < costB) {
      ;[high, b, costB] = [b, a, costA]
      a = high - GOLDEN * (high - low)
      costA = cost(a)
    } else {
      ;[low, a, costA] = [a, b, costB]
      b = low + GOLDEN * (high - low)
      costB = cost(b)
    }
  }
  return (low + high) / 2
}

/** The first of the candidates with the least cost. */
export function cheapest<Candidate>(
  candidates: readonly Candidate[],
  cost: (candidate: Candidate, index: number) => number,
): Candidate {
  const costs = candidates.map(cost)
  return candidates[costs.reduce((best, value, i) => (value < costs[best] ? i : best), 0)]
}

/** The values centre + n·step, for every whole n with |n·step| ≤ reach, in rising order. */
export function stepsAround(centre: number, reach: number, step: number): number[] {
  const count = Math.floor(reach / step + 1e-9)
  return Array.from({ length: 2 * count + 1 }, (_, i) => centre + (i - count) * step)
}

/**
 * Where the parabola through three evenly spaced values turns, in steps from the middle one and at
 * most one step away: (before − after) / (2·(before − 2·middle + after)).
 */
export function vertexOffset(before: number, middle: number, after: number): number {
  const curvature = before - 2 * middle + after
  return curvature === 0 ? 0 : clamp((before - after) / (2 * curvature), -1, 1)
}
