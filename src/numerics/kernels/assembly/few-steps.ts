// A Fourier transform to or from only a few steps of k, as a plain sum.

/** a + i·b, for two complex numbers at once. */
function plusTimesI(a: v128, b: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4(-1, 1, -1, 1), f32x4.shuffle(b, b, 1, 0, 3, 2)))
}

/**
 * target[o, r, i] = Σ matrix[r, c]·source[o, c, i], all complex. `inner` is 8 or more, and the
 * last eight of a row may be made twice, so `target` must not be `source`.
 */
export function mixLines(
  matrix: usize,
  rows: usize,
  columns: usize,
  source: usize,
  target: usize,
  outer: usize,
  inner: usize,
): void {
  const pitch = inner << 3
  for (let o: usize = 0; o < outer; o++, source += columns * pitch, target += rows * pitch)
    for (let next: usize = 0; next < pitch; next += 64) {
      const at = min(next, pitch - 64)
      for (let row: usize = 0, entry = matrix; row < rows; row++) {
        let a = f32x4.splat(0)
        let b = a,
          c = a,
          d = a,
          ia = a,
          ib = a,
          ic = a,
          id = a
        for (let from = source + at, end = entry + (columns << 3); entry < end; entry += 8) {
          const re = v128.load32_splat(entry),
            im = v128.load32_splat(entry, 4)
          a = f32x4.add(a, f32x4.mul(re, v128.load(from)))
          ia = f32x4.add(ia, f32x4.mul(im, v128.load(from)))
          b = f32x4.add(b, f32x4.mul(re, v128.load(from, 16)))
          ib = f32x4.add(ib, f32x4.mul(im, v128.load(from, 16)))
          c = f32x4.add(c, f32x4.mul(re, v128.load(from, 32)))
          ic = f32x4.add(ic, f32x4.mul(im, v128.load(from, 32)))
          d = f32x4.add(d, f32x4.mul(re, v128.load(from, 48)))
          id = f32x4.add(id, f32x4.mul(im, v128.load(from, 48)))
          from += pitch
        }
        const to = target + row * pitch + at
        v128.store(to, plusTimesI(a, ia))
        v128.store(to, plusTimesI(b, ib), 16)
        v128.store(to, plusTimesI(c, ic), 32)
        v128.store(to, plusTimesI(d, id), 48)
      }
    }
}
