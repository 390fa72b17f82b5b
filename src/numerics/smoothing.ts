import { product } from './statistics.ts'

/**
 * Replaces each value with the mean of those within `radius` along every axis. `shape` lists the
 * fastest axis first, and an element has `width` values: 2 if it is complex.
 */
export function boxSmooth(
  values: Float32Array,
  shape: readonly number[],
  radius: number,
  width = 2,
): Float32Array {
  shape.forEach((size, axis) => {
    if (size === 1) return
    const stride = width * product(shape.slice(0, axis))
    const totals = new Float64Array((size + 1) * stride)
    for (let start = 0; start < values.length; start += size * stride) {
      for (let i = 0; i < size * stride; i++) totals[i + stride] = totals[i] + values[start + i]
      for (let n = 0; n < size; n++) {
        const low = Math.max(0, n - radius),
          high = Math.min(size, n + radius + 1)
        for (let i = 0; i < stride; i++)
          values[start + n * stride + i] =
            (totals[high * stride + i] - totals[low * stride + i]) / (high - low)
      }
    }
  })
  return values
}

/** The Hann window ½ + ½·cos(π·offset/halfWidth): 1 at the centre, and 0 from ±halfWidth on. */
export function hann(offset: number, halfWidth: number): number {
  return Math.abs(offset) >= halfWidth ? 0 : 0.5 + 0.5 * Math.cos((Math.PI * offset) / halfWidth)
}
