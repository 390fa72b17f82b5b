// The shots as cells of the timeline. Where there are too many to point at, neighbours share a cell.
import type { Correction } from '../../src/motion/correction.ts'
import { extent, mean, range } from '../../src/numerics/statistics.ts'

export interface ShotCell {
  shots: number[]
  name: string
  /** As shares of the timeline's width. */
  from: number
  to: number
  weight: number
  /** The worst of its profiles, where 1 is usual. */
  residual?: number
}

const MOST_CELLS = 128

/** A cell reaches halfway to the next, as the steps of the poses do. */
export function shotCells(
  starts: Uint32Array,
  clock: Float64Array,
  { motion, residuals }: Pick<Correction, 'motion' | 'residuals'>,
): ShotCell[] {
  const each = Math.ceil(starts.length / MOST_CELLS)
  const end = clock.at(-1) || 1
  const edgeAt = (profile = clock.length): number =>
    ((clock[profile - 1] ?? 0) + (clock[profile] ?? end)) / 2 / end
  return range(Math.ceil(starts.length / each)).map((cell) => {
    const shots = range(Math.min(each, starts.length - cell * each)).map((n) => cell * each + n)
    const [first, next] = [starts[shots[0]], starts.at(shots[0] + each)]
    return {
      shots,
      name: shots.length > 1 ? `shots ${shots[0]}–${shots.at(-1)}` : `shot ${shots[0]}`,
      from: edgeAt(first),
      to: edgeAt(next),
      weight: mean(motion.weights.subarray(first, next)),
      residual: residuals && extent(residuals.subarray(first, next))[1],
    }
  })
}
