// Solid ellipsoids, which stay ellipsoids when they are turned, and ellipses when they are cut.
import { add3, dot3, scale3 } from '../../scan/geometry.ts'
import type { Vec3 } from '../../scan/scan.ts'

/** The points centre + Σ uᵢ·semiAxes[i] with |u| ≤ 1. Where ellipsoids overlap, their values add. */
export interface Ellipsoid {
  value: number
  centreMm: Vec3
  /** At right angles to each other. */
  semiAxesMm: [Vec3, Vec3, Vec3]
}

/** A turn about x, then y, then z, right-handed and about the origin, and then a shift. */
export interface HeadPose {
  turnsRad: Vec3
  shiftMm: Vec3
}

/** An ellipsoid or an ellipse as its transform needs it: mass·form(√(kᵀ·spread·k))·exp(−2πi k·centre). */
export interface Blob {
  mass: number
  centreMm: Vec3
  /** The symmetric matrix Σ aᵢ·aᵢᵀ of the semi-axes aᵢ. */
  spreadMm2: [Vec3, Vec3, Vec3]
}

export const AT_REST: HeadPose = { turnsRad: [0, 0, 0], shiftMm: [0, 0, 0] }

/** f(0), f(1), f(2) */
export function perAxis<Value>(f: (axis: number) => Value): [Value, Value, Value] {
  return [f(0), f(1), f(2)]
}

/** Rz·Ry·Rx·vector */
export function turned(vector: Vec3, turnsRad: Vec3): Vec3 {
  const result: Vec3 = [...vector]
  turnsRad.forEach((angle, axis) => {
    const [from, to] = [(axis + 1) % 3, (axis + 2) % 3]
    const [a, b] = [result[from], result[to]]
    result[from] = a * Math.cos(angle) - b * Math.sin(angle)
    result[to] = a * Math.sin(angle) + b * Math.cos(angle)
  })
  return result
}

export function posed({ value, centreMm, semiAxesMm }: Ellipsoid, pose: HeadPose): Ellipsoid {
  return {
    value,
    centreMm: add3(turned(centreMm, pose.turnsRad), pose.shiftMm),
    semiAxesMm: perAxis((i) => turned(semiAxesMm[i], pose.turnsRad)),
  }
}

export function contains({ centreMm, semiAxesMm }: Ellipsoid, pointMm: Vec3): boolean {
  const offset = add3(pointMm, centreMm, -1)
  let total = 0
  for (const axis of semiAxesMm) total += (dot3(offset, axis) / dot3(axis, axis)) ** 2
  return total <= 1
}

export function solid({ value, centreMm, semiAxesMm }: Ellipsoid): Blob {
  const [a, b, c] = semiAxesMm.map((axis) => Math.hypot(...axis))
  return {
    mass: (value * 4 * Math.PI * a * b * c) / 3,
    centreMm,
    spreadMm2: perAxis((row) =>
      semiAxesMm.reduce<Vec3>((total, axis) => add3(total, axis, axis[row]), [0, 0, 0]),
    ),
  }
}

/** The ellipse in the plane at `zMm`, if there is one. Its spread is a scaled Schur complement. */
export function cut(ellipsoid: Ellipsoid, zMm: number): Blob | undefined {
  const { centreMm, spreadMm2: whole } = solid(ellipsoid)
  const [alongZ, heightMm] = [whole[2], zMm - centreMm[2]]
  const shrink = 1 - heightMm ** 2 / alongZ[2]
  if (shrink <= 0) return undefined
  const spreadMm2 = perAxis((row) =>
    scale3(add3(whole[row], alongZ, -alongZ[row] / alongZ[2]), shrink),
  )
  const [[xx, xy], [, yy]] = spreadMm2
  return {
    mass: ellipsoid.value * Math.PI * Math.sqrt(xx * yy - xy * xy),
    centreMm: add3(centreMm, alongZ, heightMm / alongZ[2]),
    spreadMm2,
  }
}
