// Arrays whose maker left out an fftshift, in k-space or in the image.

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
    power += values[i] * values[i]
  }
  return product / power
}
