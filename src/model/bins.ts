// The model's cost follows the number of poses, so poses that lie close together share one.
import { extent, indexOfLargest, mean, range } from '../numerics/statistics.ts'
import { AT_REST, type Field, type Pose } from '../scan/motion.ts'
import type { Vec3 } from '../scan/scan.ts'
import { fieldOf } from './coarse.ts'
import type { Equations } from './equations.ts'
import { reachPx } from './field.ts'
import { followedBy, seenFrom } from './poses.ts'

export interface Bin {
  pose: Pose
  rows: Uint32Array
}

/** Up to `exact` states each keep their own pose. More are put in at most `shared` bins. */
export interface BinLimits {
  exact: number
  shared: number
}

/** Chosen for time: every bin costs a move of the image and an FFT for each coil. */
export const USUAL_BINS: BinLimits = { exact: 32, shared: 12 }
/**
 * Poses this close, as a share of the field of view, need no further bin. Chosen: within a bin the
 * coils move with the object, and a sensitivity changes by about three times this share of itself,
 * or 1%.
 */
const NEAR_ENOUGH = 0.003
/**
 * A turn is measured this share of the field of view from the centre. Chosen as a typical point of
 * a head that fills the field.
 */
export const TYPICAL_RADIUS = 0.3

/**
 * Within a bin of breaths, the field's fastest point moves by no more than this. Chosen as well
 * under a pixel.
 */
const BREATH_BIN_PX = 0.4
/** Chosen to bound the time, however deep the breath is. */
const MOST_BREATH_BINS = 20

/**
 * Sorts the rows into bins that each share one pose under the coils. Farthest-point clustering
 * (Gonzalez, 1985) by how far the object's points lie apart.
 */
export function binsOf(equations: Equations, { exact, shared }: BinLimits): Bin[] {
  const { states, stateOf, voxelMm } = equations
  const rows = Uint32Array.from(stateOf.keys())
  if (equations.field) return breathBins(equations, equations.field, exact)
  if (equations.coilsMove) return [{ pose: AT_REST, rows }]
  const used = [...new Set(stateOf)]
  const binOf = new Uint32Array(states.length)
  if (used.length <= exact) used.forEach((state, n) => (binOf[state] = n))
  else {
    const fovMm = Math.max(...fieldOf(equations).map((size, axis) => size * voxelMm[axis]))
    const places = used.map((state) => placeOf(states[state], fovMm))
    const gaps = new Float64Array(used.length).fill(Infinity)
    for (let bin = 0, seed = 0; bin < shared && gaps[seed] > NEAR_ENOUGH; bin++) {
      places.forEach((place, n) => {
        const gap = Math.hypot(...place.map((value, i) => value - places[seed][i]))
        if (gap < gaps[n]) [gaps[n], binOf[used[n]]] = [gap, bin]
      })
      seed = indexOfLargest(gaps)
    }
  }
  return Array.from(Map.groupBy(rows, (row) => binOf[stateOf[row]]).values(), (members) => ({
    pose: middleOf([...new Set(members.map((row) => states[stateOf[row]]))]),
    rows: Uint32Array.from(members),
  }))
}

/** Even steps of breath, each at the mean of its rows. Any pose beside the breath is left to the samples. */
function breathBins(
  { states, stateOf, shape, voxelMm }: Equations,
  field: Field,
  most: number,
): Bin[] {
  const breaths = Array.from(stateOf, (state) => states[state].breath ?? 0)
  const [low, high] = extent(breaths)
  const fastestPx = Math.max(...reachPx(field, shape, voxelMm))
  const steps = Math.min(most, MOST_BREATH_BINS, ((high - low) * fastestPx) / BREATH_BIN_PX)
  const stepOf = (row: number): number => Math.round((steps * breaths[row]) / (high - low || 1)) + 0
  return Array.from(Map.groupBy(breaths.keys(), stepOf).values(), (rows) => ({
    pose: { ...AT_REST, breath: mean(rows.map((row) => breaths[row])) },
    rows: Uint32Array.from(rows),
  }))
}

function placeOf({ turnsRad, shiftMm }: Pose, fovMm: number): number[] {
  return [
    ...turnsRad
      .flatMap((turn) => [Math.cos(turn), Math.sin(turn)])
      .map((part) => TYPICAL_RADIUS * part),
    ...shiftMm.map((mm) => mm / fovMm),
  ]
}

/**
 * The mean of some poses: the first, followed by the mean turn and shift from it to each. Its phase
 * is 0, as a phase is undone on the samples.
 */
export function middleOf(poses: readonly Pose[]): Pose {
  const first = { ...poses[0], phaseRad: 0 }
  if (poses.length === 1) return first
  const steps = poses.map((pose) => seenFrom(first, pose))
  const [turnsRad, shiftMm] = (['turnsRad', 'shiftMm'] as const).map(
    (key) => range(3).map((axis) => mean(steps.map((step) => step[key][axis]))) as Vec3,
  )
  return followedBy(first, { turnsRad, shiftMm, phaseRad: 0 })
}
