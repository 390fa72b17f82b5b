import { inner, type Vector } from './vectors.ts'

/** A 3×3 matrix, as its rows. */
export type Rotation = readonly [Vector, Vector, Vector]

/** R = Rz·Ry·Rx: right-handed turns about x, then y, then z. */
export function rotationOf(turnsRad: Vector): Rotation {
  const [cx, cy, cz] = turnsRad.map(Math.cos)
  const [sx, sy, sz] = turnsRad.map(Math.sin)
  return [
    [cz * cy, cz * sy * sx - sz * cx, cz * sy * cx + sz * sx],
    [sz * cy, sz * sy * sx + cz * cx, sz * sy * cx - cz * sx],
    [-sy, cy * sx, cy * cx],
  ]
}

/** The inverse of `rotationOf`, with the turn about y within ±90°. */
export function turnsOf(r: Rotation): [number, number, number] {
  const cosY = Math.hypot(r[0][0], r[1][0])
  const y = Math.atan2(-r[2][0], cosY) + 0
  // At ±90° about y, the other two turns are about one line.
  if (cosY < 1e-9) return [0, y, Math.atan2(-r[0][1], r[1][1])]
  return [Math.atan2(r[2][1], r[2][2]) + 0, y, Math.atan2(r[1][0], r[0][0]) + 0]
}

/** Applies a rotation to a vector: R·v. */
export function rotated(r: Rotation, v: Vector): [number, number, number] {
  return [inner(r[0], v), inner(r[1], v), inner(r[2], v)]
}

/** The transpose Rᵀ, which for a rotation is also the inverse. */
export function transposed(r: Rotation): Rotation {
  const column = (n: number): Vector => [r[0][n], r[1][n], r[2][n]]
  return [column(0), column(1), column(2)]
}

/** The product A·B: the rotation that applies B first, then A. */
export function composed(a: Rotation, b: Rotation): Rotation {
  const columns = transposed(b)
  return [rotated(columns, a[0]), rotated(columns, a[1]), rotated(columns, a[2])]
}
