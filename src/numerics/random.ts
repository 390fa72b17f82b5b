export interface Random {
  /** Uniform in [0, 1). */
  uniform(): number
  /** Uniform in [−limit, limit). */
  within(limit: number): number
  /** Gaussian with unit variance. */
  normal(): number
}

/**
 * A seeded generator, so that results repeat. Uniform numbers are a counter that steps by 2³²/φ,
 * with φ the golden ratio, scrambled by the final mix of Appleby's MurmurHash3. Gaussian numbers
 * come from them by the polar method (Marsaglia and Bray, 1964).
 */
export function createRandom(seed: number): Random {
  let state = mix(seed + 1)
  let spare: number | undefined
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0
    return mix(state) / 2 ** 32
  }
  const normal = (): number => {
    if (spare !== undefined) {
      const value = spare
      spare = undefined
      return value
    }
    let u: number, v: number, square: number
    do {
      u = 2 * uniform() - 1
      v = 2 * uniform() - 1
      square = u * u + v * v
    } while (square >= 1 || square === 0)
    const factor = Math.sqrt((-2 * Math.log(square)) / square)
    spare = v * factor
    return u * factor
  }
  return { uniform, normal, within: (limit) => (2 * uniform() - 1) * limit }
}

function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b)
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35)
  return (value ^ (value >>> 16)) >>> 0
}
