// Rigid movements x ↦ R·x + d, in mm.
import { composed, rotated, transposed, type Rotation } from '../../numerics/rotation.ts'
import { add3, scale3 } from '../../scan/geometry.ts'
import type { Vec3 } from '../../scan/scan.ts'

export interface Movement {
  rotation: Rotation
  shiftMm: Vec3
}

/** The movement that undoes x ↦ R·x + d, which is x ↦ Rᵀ·(x − d). */
export function inverse({ rotation, shiftMm }: Movement): Movement {
  const back = transposed(rotation)
  return { rotation: back, shiftMm: scale3(rotated(back, shiftMm), -1) }
}

/** The movement of `b` followed by `a`: x ↦ Ra·(Rb·x + db) + da. */
export function after(a: Movement, b: Movement): Movement {
  return {
    rotation: composed(a.rotation, b.rotation),
    shiftMm: add3(rotated(a.rotation, b.shiftMm), a.shiftMm),
  }
}

/** The same movement in the coordinates x′ = A·x, where A may be a reflection: A·M·Aᵀ. */
export function alongAxes({ rotation, shiftMm }: Movement, axes: Rotation): Movement {
  return {
    rotation: composed(axes, composed(rotation, transposed(axes))),
    shiftMm: rotated(axes, shiftMm),
  }
}

/** The same movement about the point p, whose shift is how far p moves: R·p + d − p. */
export function aboutPoint({ rotation, shiftMm }: Movement, pointMm: Vec3): Movement {
  return { rotation, shiftMm: add3(add3(rotated(rotation, pointMm), pointMm, -1), shiftMm) }
}
