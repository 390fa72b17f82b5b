/** The shares of four neighbouring knots in a cubic B-spline, `u` of the way from the second to the third. */
export function cubicShares(u: number): number[] {
  const v = 1 - u
  return [
    (v * v * v) / 6,
    2 / 3 - u * u * (1 - u / 2),
    2 / 3 - v * v * (1 - v / 2),
    (u * u * u) / 6,
  ]
}
