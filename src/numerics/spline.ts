/**
 * The shares of four neighbouring knots in a uniform cubic B-spline, `u` of the way from the second
 * to the third. A knot at distance d has ⅔ − d² + d³/2 within 1, and (2 − d)³/6 beyond. They sum to
 * 1.
 */
export function cubicShares(u: number): number[] {
  const v = 1 - u
  return [
    (v * v * v) / 6,
    2 / 3 - u * u * (1 - u / 2),
    2 / 3 - v * v * (1 - v / 2),
    (u * u * u) / 6,
  ]
}
