/** The modified Bessel function I₀, by its power series, whose terms are all positive. */
export function besselI0(x: number): number {
  let total = 1
  for (let n = 1, term = 1; term > 1e-17 * total; n++) {
    term *= (x / (2 * n)) ** 2
    total += term
  }
  return total
}

/** The Bessel function J₁, to about 1e-10: its power series, then Hankel's asymptotic series. */
export function besselJ1(x: number): number {
  if (x < 0) return -besselJ1(-x)
  if (x < 14) {
    let total = x / 2
    for (let n = 1, term = total; Math.abs(term) > 1e-14; n++) {
      term *= -(x * x) / (4 * n * (n + 1))
      total += term
    }
    return total
  }
  let even = 1,
    odd = 0
  for (let n = 1, term = 1; n < 24 && Math.abs(term) > 1e-12; n += 2) {
    term *= (4 - (2 * n - 1) ** 2) / (8 * x * n)
    odd += term
    term *= -(4 - (2 * n + 1) ** 2) / (8 * x * (n + 1))
    even += term
  }
  const phase = x - 0.75 * Math.PI
  return Math.sqrt(2 / (Math.PI * x)) * (even * Math.cos(phase) - odd * Math.sin(phase))
}

/** sin(πx)/(πx) */
export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x)
}
