// An estimate as tables, plots and the window show it.
import { voxelMm, poseOf, type Field, type Motion } from '../scan/motion.ts'
import type { Note } from '../scan/notes.ts'
import { acquiredMatrix, expandMatrix, type Patch, type Scan } from '../scan/scan.ts'
import type { Estimate, Findings } from './estimate.ts'
import { scoreOf } from './score.ts'
import { profileTimesS } from './timing.ts'

export type { Interval } from './estimate.ts'

/** The weight and the pose of each profile. */
export interface MotionColumns {
  weights: Float32Array
  /** About z. */
  rotationsRad: Float64Array
  /** As [profile, about x and about y]. */
  tiltsRad: Float64Array
  /** As [profile, axis], in pixels of the output matrix. */
  shiftsPx: Float64Array
  phasesRad: Float64Array
  /** Of a warp: what its field is multiplied by, from 0 at rest to ±1 at the deepest breath. */
  breaths?: Float64Array
}

export interface Correction extends Findings {
  motion: MotionColumns
  /** Of a warp, for each slice or slab. `fieldImage` in warp/field-image.ts lays them on an image's grid. */
  fields?: Field[]
  /** Of each profile, from the first. Absent if the scan has no timing. */
  timesS?: Float64Array
  /** The off-resonance that is undone, in cycles for each sample. */
  demodulation?: number
  /** The samples that were mended before the motion was sought. */
  patches?: Patch[]
  /** See `scoreOf`. */
  score?: number
  notes: Note[]
}

/**
 * An estimate as tables and plots show it, with a pose and a time for each profile, and the motion
 * score. `matrix` is the output's, where it is not the acquired one.
 */
export function correctionOf(scan: Scan, estimate: Estimate, matrix?: number[]): Correction {
  const motion = motionColumns(scan, estimate.motion, matrix)
  return {
    ...estimate,
    motion,
    fields: estimate.motion.fields,
    score: scoreOf(scan, estimate),
    timesS: profileTimesS(scan),
  }
}

/**
 * Spells out the motion as one weight and pose for each profile, with shifts in pixels of the
 * output.
 */
export function motionColumns(scan: Scan, motion: Motion, matrix?: number[]): MotionColumns {
  const { weights } = motion
  const acquired = acquiredMatrix(scan)
  const pixels = expandMatrix(matrix, acquired)
  const perMm = voxelMm(scan).map((mm, axis) => pixels[axis] / acquired[axis] / mm)
  const [rotationsRad, tiltsRad, shiftsPx, phasesRad] = [1, 2, 3, 1].map(
    (width) => new Float64Array(width * weights.length),
  )
  for (let p = 0; p < weights.length; p++) {
    const { turnsRad, shiftMm, phaseRad } = poseOf(motion, p)
    tiltsRad[2 * p] = turnsRad[0]
    tiltsRad[2 * p + 1] = turnsRad[1]
    rotationsRad[p] = turnsRad[2]
    for (let axis = 0; axis < 3; axis++) shiftsPx[3 * p + axis] = shiftMm[axis] * perMm[axis]
    phasesRad[p] = phaseRad
  }
  const breaths = motion.fields && phasesRad.map((_, p) => poseOf(motion, p).breath ?? 0)
  return { weights, rotationsRad, tiltsRad, shiftsPx, phasesRad, ...(breaths && { breaths }) }
}
