// Poses as maps r ↦ R·r + d of the object's points.
import type { ComplexArray } from '../numerics/complex.ts'
import type { Points } from '../numerics/points.ts'
import { composed, rotated, rotationOf, transposed, turnsOf } from '../numerics/rotation.ts'
import { add3, scale3 } from '../scan/geometry.ts'
import type { Pose } from '../scan/motion.ts'
import type { Vec3 } from '../scan/scan.ts'

/** The pose that results from `earlier` and then `later`: r ↦ R₂·(R₁·r + d₁) + d₂. */
export function followedBy(earlier: Pose, later: Pose): Pose {
  const rotation = rotationOf(later.turnsRad)
  return {
    turnsRad: turnsOf(composed(rotation, rotationOf(earlier.turnsRad))),
    shiftMm: add3(rotated(rotation, earlier.shiftMm), later.shiftMm),
    phaseRad: earlier.phaseRad + later.phaseRad,
  }
}

/** The pose that undoes r ↦ R·r + d, which is r ↦ Rᵀ·(r − d). */
export function inverseOf({ turnsRad, shiftMm, phaseRad }: Pose): Pose {
  const back = transposed(rotationOf(turnsRad))
  return {
    turnsRad: turnsOf(back),
    shiftMm: scale3(rotated(back, shiftMm), -1),
    phaseRad: -phaseRad,
  }
}

/** What takes the object from where it lay at `reference` to where it lay at `pose`. */
export function seenFrom(reference: Pose, pose: Pose): Pose {
  return followedBy(inverseOf(reference), pose)
}

/** k ↦ Rᵀ·k, in place: where the still object has what the turned one has at k, in cycles per pixel. */
export function turnBack({ coordinates, dimensions }: Points, pose: Pose, voxelMm: Vec3): void {
  const [a, b, c] = transposed(rotationOf(pose.turnsRad)).map((row, i) =>
    row.map((value, j) => (value * voxelMm[i]) / voxelMm[j]),
  )
  for (let at = 0; at < coordinates.length; at += dimensions) {
    const x = coordinates[at],
      y = coordinates[at + 1],
      z = dimensions === 3 ? coordinates[at + 2] : 0
    coordinates[at] = a[0] * x + a[1] * y + a[2] * z
    coordinates[at + 1] = b[0] * x + b[1] * y + b[2] * z
    if (dimensions === 3) coordinates[at + 2] = c[0] * x + c[1] * y + c[2] * z
  }
}

/** exp(2πi k·d − i·phase), which undoes a shift of the object by d and a phase that it gained. */
export function writeShiftPhasors(
  { coordinates, dimensions }: Points,
  shiftPx: ArrayLike<number>,
  target: ComplexArray,
  phaseRad = 0,
): void {
  for (let n = 0; 2 * n < target.length; n++) {
    let cycles = 0
    for (let axis = 0; axis < dimensions; axis++)
      cycles += coordinates[n * dimensions + axis] * shiftPx[axis]
    target[2 * n] = Math.cos(2 * Math.PI * cycles - phaseRad)
    target[2 * n + 1] = Math.sin(2 * Math.PI * cycles - phaseRad)
  }
}
