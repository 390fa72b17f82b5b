// A rigid pose as a series of shears, each of which only slides lines along themselves.
import { range } from '../numerics/statistics.ts'
import type { Pose } from '../scan/motion.ts'
import type { Vec3 } from '../scan/scan.ts'

/** Moves each point by slope·r[by] + offset along one axis, in pixels. */
export interface Shear {
  along: number
  by: number
  slope: number
  offset: number
}

/** A shear pushes the object out of the field of view by 1/cos(θ/2), so large turns go in steps. */
const LARGEST_STEP_RAD = 0.35

/** A turn from axis a towards b is three shears: −tan(θ/2), sin θ, −tan(θ/2) (Paeth, 1986). */
export function shearsOf({ turnsRad, shiftMm }: Pose, voxelMm: Vec3): Shear[] {
  const shears = turnsRad.flatMap((turnRad, axis) => {
    const [a, b] = [(axis + 1) % 3, (axis + 2) % 3]
    const steps = Math.ceil(Math.abs(turnRad) / LARGEST_STEP_RAD)
    const shear = (along: number, by: number, slope: number): Shear => ({
      along,
      by,
      slope: (slope * voxelMm[by]) / voxelMm[along],
      offset: 0,
    })
    const outer = -Math.tan(turnRad / steps / 2)
    return range(steps).flatMap(() => [
      shear(a, b, outer),
      shear(b, a, Math.sin(turnRad / steps)),
      shear(a, b, outer),
    ])
  })
  // The shift rides on the last shears: going backwards, each takes what is left along its axis.
  const left = shiftMm.map((mm, axis) => mm / voxelMm[axis])
  for (const shear of shears.toReversed()) {
    shear.offset = left[shear.along] - shear.slope * left[shear.by]
    left[shear.along] = 0
  }
  const plain = left.map((offset, along) => ({ along, by: (along + 1) % 3, slope: 0, offset }))
  return [...plain.filter(({ offset }) => offset !== 0), ...shears]
}
