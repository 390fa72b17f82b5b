export type Vector = readonly [number, number, number]

/** The vector sum a + b. */
export const plus = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
/** The vector difference a − b. */
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
/** The vector scaled by a number: factor·a. */
export const times = (a: Vector, factor: number): Vector => [
  a[0] * factor,
  a[1] * factor,
  a[2] * factor,
]
/** The dot product a·b = Σ aᵢ·bᵢ. */
export const inner = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
/** The right-handed cross product a × b. */
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
]
/** The length of a vector, or its Euclidean norm: |a| = √(a·a). */
export const length = (a: Vector): number => Math.sqrt(inner(a, a))
/** The direction a/|a|. The zero vector stays zero. */
export const unit = (a: Vector): Vector => times(a, 1 / (length(a) || 1))

/** The part of `a` at right angles to a unit axis n: a − (a·n)·n. */
export function across(a: Vector, axis: Vector): Vector {
  return minus(a, times(axis, inner(a, axis)))
}

/**
 * Turns `a` by θ about a unit axis n, by Rodrigues' formula: (a·n)·n + a⊥·cos θ + (n × a)·sin θ,
 * where a⊥ is the part of `a` across the axis.
 */
export function turned(a: Vector, axis: Vector, angleRad: number): Vector {
  const flat = across(a, axis)
  return plus(
    minus(a, flat),
    plus(times(flat, Math.cos(angleRad)), times(cross(axis, flat), Math.sin(angleRad))),
  )
}
