// Parallel imaging leaves short gaps between measured points; a shutter or partial Fourier does not.
import { product } from '../../numerics/statistics.ts'

/** Measured points up to this far apart have a short gap. Chosen to cover an acceleration of 8. */
export const LONGEST_STEP = 8

/** The weights, with 1 in every short gap along any axis. */
export function withShortGapsFilled(weights: Float32Array, shape: readonly number[]): Float32Array {
  return withGapsFilled(weights, shape, LONGEST_STEP)
}

/** 1 between the outermost measured points along any axis, and 0 beyond: the shutter, or the partial echo. */
export function outlineOf(weights: Float32Array, shape: readonly number[]): Float32Array {
  return withGapsFilled(weights.map(Math.sign), shape, Math.max(...shape))
}

function withGapsFilled(
  weights: Float32Array,
  shape: readonly number[],
  longestStep: number,
): Float32Array {
  const filled = weights.slice()
  shape.forEach((length, axis) => {
    const stride = product(shape.slice(0, axis))
    for (let line = 0; line < weights.length / length; line++) {
      const start = Math.floor(line / stride) * stride * length + (line % stride)
      for (let i = 0, last = -longestStep - 1; i < length; i++) {
        if (filled[start + i * stride] === 0) continue
        if (i - last <= longestStep)
          for (let j = last + 1; j < i; j++) filled[start + j * stride] = 1
        last = i
      }
    }
  })
  return filled
}

/**
 * Whether the scan skips lines for parallel imaging: filling its short gaps would add over 15% to
 * the measured points. That share is chosen so that a few lost lines do not count.
 */
export function skipsLines(weights: Float32Array, shape: readonly number[]): boolean {
  const count = (values: Float32Array): number =>
    values.reduce((total, weight) => total + Number(weight > 0), 0)
  return count(withShortGapsFilled(weights, shape)) > 1.15 * count(weights)
}
