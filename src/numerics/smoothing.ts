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
    for (let start = 0; start < values.length; start += size * stride)
      smoothSlab(values.subarray(start, start + size * stride), totals, stride, radius)
  })
  return values
}

/** Along the slow axis of [point, stride], as differences of running totals. */
function smoothSlab(
  slab: Float32Array,
  totals: Float64Array,
  stride: number,
  radius: number,
): void {
  const size = slab.length / stride
  for (let i = 0; i < slab.length; i++) totals[i + stride] = totals[i] + slab[i]
  for (let n = 0, next; n < size; n = next) {
    const low = Math.max(0, n - radius),
      high = Math.min(size, n + radius + 1)
    // Away from the ends the window only slides, so one loop serves all those points.
    next = high - low > 2 * radius ? size - radius : n + 1
    const before = (n - low) * stride,
      after = (high - n) * stride,
      share = 1 / (high - low)
    for (let i = n * stride; i < next * stride; i++)
      slab[i] = share * (totals[i + after] - totals[i - before])
  }
}

/** The Hann window ½ + ½·cos(π·offset/halfWidth): 1 at the centre, and 0 from ±halfWidth on. */
export function hann(offset: number, halfWidth: number): number {
  return Math.abs(offset) >= halfWidth ? 0 : 0.5 + 0.5 * Math.cos((Math.PI * offset) / halfWidth)
}
