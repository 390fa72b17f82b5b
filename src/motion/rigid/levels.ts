// The search sees only the centre of k-space at first, where a pose that is far off still looks near.
import { coarsened, fieldOf, type Coarse } from '../../model/coarse.ts'
import type { Equations } from '../../model/equations.ts'
import { smoothLength } from '../../numerics/fft/radices.ts'
import type { Vec3 } from '../../scan/scan.ts'

/**
 * The grid reaches this many steps of k beyond the samples. Chosen, as the coils spread each over a
 * few.
 */
const MARGIN = { slice: 4, volume: 3 }
/**
 * How far out each level goes, in cycles over the longest side of the field of view. The first is
 * chosen coarse enough for a large motion to look small, and the last to bound the time.
 */
const CYCLES = {
  /** Every run has samples near the centre, so a level may be twice as fine as the last. */
  spread: [12, 28, 60],
  /** A level brings new runs, which have only their neighbours to start from. */
  growing: [12, 16, 23, 32, 44, 60],
  volume: [7, 12, 17],
}

/** How far out in k-space the search can go, in cycles over a field of view of this many pixels. */
export function finestCycles(field: Vec3): number {
  return Math.max(...CYCLES[field[2] > 1 ? 'volume' : 'spread'])
}

/**
 * The radii of k-space that the search goes through, coarse to fine, in cycles per field of view.
 * Levels that would add nothing to a small matrix are left out.
 */
export function levelsOf(image: Equations): number[] {
  const field = fieldOf(image)
  const runsWithin = (cycles: number): number =>
    new Set(levelOf({ ...image, coils: [] }, cycles).stateOf).size
  const all =
    field[2] > 1
      ? CYCLES.volume
      : runsWithin(CYCLES.spread[0]) === new Set(image.stateOf).size
        ? CYCLES.spread
        : CYCLES.growing
  return all.filter((_, n) => n === 0 || all[n - 1] + MARGIN.slice < Math.max(...field) / 2)
}

/**
 * Cuts the equations down to the samples within `cycles` of the centre, on a coarse grid whose
 * voxels are about cubes. `hasCorners` keeps every sample that this grid can hold.
 */
export function levelOf(equations: Equations, cycles: number, hasCorners = false): Coarse {
  const field = fieldOf(equations)
  const sizesMm = field.map((size, axis) => (size > 1 ? size * equations.voxelMm[axis] : 0))
  const pixels = 2 * (cycles + (field[2] > 1 ? MARGIN.volume : MARGIN.slice))
  const shape = field.map((size, axis) =>
    Math.min(
      size,
      smoothLength(Math.max(8, Math.round((pixels * sizesMm[axis]) / Math.max(...sizesMm)))),
    ),
  ) as Vec3
  const longest = Math.max(...shape)
  return coarsened(
    equations,
    shape,
    hasCorners || 2 * cycles >= longest ? Infinity : cycles / longest,
  )
}
