// Arrays whose maker left out an fftshift, in k-space or in the image.
import type { CartesianScan } from '../../scan/scan.ts'

/** Moves index 0 of an axis to ⌊length/2⌋. `inner` is the number of values from one index to the next. */
export function shiftToMiddle(values: Float32Array, length: number, inner: number): void {
  const tail = inner * (length >> 1)
  for (let at = 0; at < values.length; at += inner * length) {
    const block = values.subarray(at, at + inner * length)
    const moved = block.slice(block.length - tail)
    block.copyWithin(tail, 0)
    block.set(moved)
  }
}

/** From 1 for an object at the centre of the image to −1 for one at its edges, by neighbours in k-space. */
export function centredness(values: Float32Array, inner: number): number {
  let product = 0,
    power = 0
  for (let i = Math.min(values.length - inner, 2 ** 22) - 1; i >= 0; i--) {
    product += values[i] * values[i + inner]
    power += values[i] ** 2
  }
  return product / power
}

/** Applies the phase ramps that bring the first pixel of the image from x = 0 to its place. */
export function moveOriginFromCorner(values: Float32Array, axes: CartesianScan['axes']): void {
  let inner = 2
  for (const { first, count, period } of axes) {
    for (let at = 0, index = 0; count > 1 && at < values.length; at += inner, index++) {
      const angleRad = (2 * Math.PI * (first + (index % count)) * (period >> 1)) / period
      const cos = Math.cos(angleRad),
        sin = Math.sin(angleRad)
      for (let i = at; i < at + inner; i += 2) {
        const re = values[i]
        values[i] = re * cos - values[i + 1] * sin
        values[i + 1] = re * sin + values[i + 1] * cos
      }
    }
    inner *= count
  }
}
