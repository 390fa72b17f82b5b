// A "tap" ties one point of a line to the FFT's buffer, in 12 bytes: the element's byte offset,
// and a complex factor. Taps carry centring, padding, cropping, folding and deapodization.

/** Adds the four lines that start at a, b, c and d to the buffer, through the taps. */
export function gather(
  taps: usize,
  count: usize,
  step: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  buffer: usize,
): void {
  const adjacent = b - a == 8 && d - c == 8
  for (let at: usize = 0; at < count * step; at += step, taps += 12) {
    const low = adjacent ? v128.load(a + at) : v128.load64_lane(b + at, v128.load64_zero(a + at), 1)
    const high = adjacent
      ? v128.load(c + at)
      : v128.load64_lane(d + at, v128.load64_zero(c + at), 1)
    const re = f32x4.shuffle(low, high, 0, 2, 4, 6),
      im = f32x4.shuffle(low, high, 1, 3, 5, 7)
    const cos = v128.load32_splat(taps, 4),
      sin = v128.load32_splat(taps, 8)
    const to = buffer + load<u32>(taps)
    v128.store(to, f32x4.add(v128.load(to), f32x4.sub(f32x4.mul(re, cos), f32x4.mul(im, sin))))
    v128.store(
      to,
      f32x4.add(v128.load(to, 16), f32x4.add(f32x4.mul(re, sin), f32x4.mul(im, cos))),
      16,
    )
  }
}

/** Writes the four lines that start at a, b, c and d from the buffer, through the taps. */
export function scatter(
  taps: usize,
  count: usize,
  step: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  buffer: usize,
): void {
  const adjacent = b - a == 8 && d - c == 8
  for (let at: usize = 0; at < count * step; at += step, taps += 12) {
    const from = buffer + load<u32>(taps)
    const xr = v128.load(from),
      xi = v128.load(from, 16)
    const cos = v128.load32_splat(taps, 4),
      sin = v128.load32_splat(taps, 8)
    const re = f32x4.sub(f32x4.mul(xr, cos), f32x4.mul(xi, sin))
    const im = f32x4.add(f32x4.mul(xr, sin), f32x4.mul(xi, cos))
    const low = f32x4.shuffle(re, im, 0, 4, 1, 5),
      high = f32x4.shuffle(re, im, 2, 6, 3, 7)
    if (adjacent) {
      v128.store(a + at, low)
      v128.store(c + at, high)
    } else {
      v128.store64_lane(a + at, low, 0)
      v128.store64_lane(b + at, low, 1)
      v128.store64_lane(c + at, high, 0)
      v128.store64_lane(d + at, high, 1)
    }
  }
}
