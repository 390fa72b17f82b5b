/**
 * The modified Bessel function I₀(x) = Σₙ (x/2)²ⁿ / (n!)² (Abramowitz and Stegun, 1964, 9.6.12).
 */
export function besselI0(x: number): number {
  let total = 1
  for (let n = 1, term = 1; term > 1e-17 * total; n++) {
    term *= (x / (2 * n)) ** 2
    total += term
  }
  return total
}

/**
 * The Bessel function J₁(x) = Σₙ (−1)ⁿ·(x/2)²ⁿ⁺¹ / (n!·(n + 1)!), to about 1e-10. From x = 14 on it
 * uses Hankel's asymptotic series (Abramowitz and Stegun, 1964, 9.1.10 and 9.2.5).
 */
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

/** The normalised sinc, sin(πx)/(πx), which is 1 at x = 0. */
export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x)
}
