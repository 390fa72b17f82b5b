// What the fixed coils receive of one pose of the head.
import type { Vec3 } from '../../scan/scan.ts'
import { addToCoils, type Harmonic } from './coils.ts'
import type { HeadDesign } from './design.ts'
import { perAxis } from './ellipsoids.ts'
import type { Line, Spectrum } from './spectrum.ts'

/** Complex samples as [coil, sample], of a line that is given in cycles per field of view. */
export type Listener = (line: Line) => Float64Array

/** Of lines that are kept for their neighbours: 64 MB. */
const MOST_KEPT_VALUES = 2 ** 23

/** More than the span of ky, so that ky and kz make one number. */
const KEY_STRIDE = 1024

/** Σ a[h]·M(k − h), on the scale of a sum over pixels. */
export function listenTo(
  spectrum: Spectrum,
  harmonics: readonly Harmonic[],
  { matrix, fovMm, dimensions }: HeadDesign,
): Listener {
  let voxel = 1
  for (let axis = 0; axis < dimensions; axis++) voxel *= fovMm[axis] / matrix[axis]
  const perMm = (k: Vec3): Vec3 => perAxis((axis) => k[axis] / fovMm[axis])
  const along = (start: Vec3, step: Vec3, count: number): Float64Array =>
    spectrum({ start: perMm(start), step: perMm(step), count })
  const margin = Math.max(...harmonics.map(({ cycles }) => cycles[0]))
  const kept = new Map<number, Float64Array>()

  /** The harmonics are half steps of the grid, so one line at half steps serves all those along x. */
  function halfSteps(start: Vec3, count: number): Float64Array {
    const key = 2 * (start[1] + KEY_STRIDE * start[2])
    const known = kept.get(key)
    if (known) return known
    const values = along(start, [0.5, 0, 0], 2 * (count + margin))
    if (kept.size * values.length > MOST_KEPT_VALUES) kept.clear()
    kept.set(key, values)
    return values
  }

  return ({ start, step, count }) => {
    const samples = new Float64Array(harmonics[0].weights.length * count)
    const isOnGrid = margin > 0 && step[0] === 1 && step[1] === 0
    for (const { cycles, weights } of harmonics) {
      const from = perAxis((axis) => start[axis] - cycles[axis] / 2)
      if (isOnGrid) {
        const values = halfSteps([start[0] - margin / 2, from[1], from[2]], count)
        addToCoils(samples, weights, values, margin - cycles[0], 2)
      } else addToCoils(samples, weights, along(from, step, count), 0, 1)
    }
    for (let i = 0; i < samples.length; i++) samples[i] /= voxel
    return samples
  }
}
