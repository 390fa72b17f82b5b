import { sum } from '../statistics.ts'

/** The kernels' scratch space holds the paired inputs of an odd radix up to this one. */
const LARGEST_RADIX = 251

/**
 * Splits an FFT's length into the radices of its passes: fours, then rising prime factors, so that
 * 120 = 4·2·3·5. A large prime thus comes last, where it needs no twiddle factors.
 */
export function radicesOf(length: number): number[] {
  const radices: number[] = []
  for (; length % 4 === 0; length /= 4) radices.push(4)
  for (let factor = 2; length > 1; factor++) {
    if (factor * factor > length) factor = length
    for (; length % factor === 0; length /= factor) radices.push(factor)
  }
  return radices
}

/**
 * A rough count of the vector operations in one FFT, to choose between lengths and methods: the
 * length times the sum of its passes' costs per point. Radices up to 5 have cheaper code of their
 * own.
 */
export function fftCost(length: number): number {
  const perPoint = (radix: number): number => {
    if (radix > LARGEST_RADIX) return Infinity
    return radix <= 5 ? 6 + 2 * radix : 12 + 1.6 * radix
  }
  return length * sum(radicesOf(length).map(perPoint))
}

/** The smallest length from `atLeast` up whose only factors are 2, 3 and 5. */
export function smoothLength(atLeast: number): number {
  let length = Math.max(1, Math.ceil(atLeast))
  while (radicesOf(length).some((radix) => radix > 5)) length++
  return length
}
