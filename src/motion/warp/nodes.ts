// The model is evaluated at a few even steps of breath, and each row is interpolated between three of them.
import { clamp, extent, range } from '../../numerics/statistics.ts'

export interface Node {
  breath: number
  rows: Uint32Array
  /** The node's share in each of its rows at a breath, and that share's derivative. */
  shareOf(row: number, breath: number): [share: number, slope: number]
}

/** How far the fastest point moves from node to node. Finer steps change no fit. */
const STEP_PX = 0.8
/**
 * Room at either end for breaths that are still being found, as a share of the deepest. Chosen to
 * cover one round's change.
 */
const MARGIN = 0.15
/**
 * The most steps between nodes, however deep the breath. Chosen for time, as each costs a warp and
 * its FFTs.
 */
const MOST_STEPS = 10

/**
 * Picks even steps of breath at which the model is evaluated, and gives each row its shares of the
 * nearest three by Lagrange's quadratic: 1 − u² and u·(u ± 1)/2, at u steps from the middle one.
 * Unless the breaths `mayChange`, a row that lies on a node needs no other.
 */
export function nodesOf(breaths: Float64Array, reachPx: number, mayChange: boolean): Node[] {
  const margin = mayChange ? MARGIN : 0
  const [low, high] = extent(breaths).map((breath, side) => breath + (side ? margin : -margin))
  const span = high - low || 1
  const step = span / clamp(Math.ceil((span * reachPx) / STEP_PX), 2, MOST_STEPS)
  const first = Math.round(low / step)
  const last = Math.max(first + 2, Math.round(high / step))
  const middles = breaths.map((breath) => clamp(Math.round(breath / step), first + 1, last - 1))
  return range(last - first + 1)
    .map((n): Node => {
      const shareOf = (row: number, breath: number): [number, number] => {
        const [side, u] = [first + n - middles[row], breath / step - middles[row]]
        return side === 0
          ? [1 - u * u, (-2 * u) / step]
          : [(u * (u + side)) / 2, (u + side / 2) / step]
      }
      const rows = Uint32Array.from(breaths.keys()).filter(
        (row) =>
          Math.abs(first + n - middles[row]) <= 1 &&
          (mayChange || Math.abs(shareOf(row, breaths[row])[0]) > 1e-3),
      )
      return { breath: (first + n) * step, rows, shareOf }
    })
    .filter(({ rows }) => rows.length > 0)
}
