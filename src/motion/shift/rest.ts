// The data fix a movement only up to a constant, so one position is chosen for the image.
import { median, quantile, sum } from '../../numerics/statistics.ts'

/**
 * Positions within this share of the span count as one place. Chosen to hold a breath-hold's
 * wander.
 */
const REACH = 0.12
/**
 * The lower end is rest unless the object dwells this many times as long elsewhere. Chosen so that
 * breathing which dwells about as long at both ends always gets the same one.
 */
const LOWER_END_FAVOUR = 1.6
/**
 * Rest is this quantile of the lower cluster. Chosen low: a breath turns there, and a held one
 * scatters little.
 */
const TURNING_POINT = 0.25
/**
 * A path is a drift if it travels less than this many times the way from start to end. Chosen to
 * allow for noise.
 */
const DRIFT_TRAVEL = 1.5

/**
 * Picks the resting position from positions at even steps of time: where a drift began, or else
 * where the object stayed longest. The samples cannot say, as they fix a movement only up to a
 * constant.
 */
export function restOf(positions: Float64Array): number {
  const [low, high] = [0.03, 0.97].map((share) => quantile(positions, share))
  const near = (place: number): Float64Array =>
    positions.filter((value) => Math.abs(value - place) <= REACH * (high - low))
  const [first, last] = [positions[0], positions[positions.length - 1]]
  const travel = sum(positions.slice(1).map((value, n) => Math.abs(value - positions[n])))
  if (travel < DRIFT_TRAVEL * Math.abs(last - first))
    return median(positions.subarray(0, Math.ceil(positions.length / 10)))
  const longest = Array.from(positions, near).reduce((a, b) => (b.length > a.length ? b : a))
  const lowest = near(low + (REACH * (high - low)) / 2)
  if (LOWER_END_FAVOUR * lowest.length < longest.length) return median(longest)
  return quantile(lowest, TURNING_POINT)
}
