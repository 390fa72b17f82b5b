export type Vector = readonly [number, number, number]

export const plus = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
export const times = (a: Vector, factor: number): Vector => [
  a[0] * factor,
  a[1] * factor,
  a[2] * factor,
]
export const inner = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
]
export const length = (a: Vector): number => Math.sqrt(inner(a, a))
export const unit = (a: Vector): Vector => times(a, 1 / (length(a) || 1))

/** The part of `a` at right angles to a unit axis. */
export function across(a: Vector, axis: Vector): Vector {
  return minus(a, times(axis, inner(a, axis)))
}

/** Turns `a` about a unit axis. */
export function turned(a: Vector, axis: Vector, angleRad: number): Vector {
  const flat = across(a, axis)
  return plus(
    minus(a, flat),
    plus(times(flat, Math.cos(angleRad)), times(cross(axis, flat), Math.sin(angleRad))),
  )
}
