import { multiplyElements, runPasses } from './butterflies'

// A "tap" ties one point of a line to the FFT's buffer, in 12 bytes: the element's byte offset,
// and a complex factor. Taps carry centring, padding, cropping, folding and deapodization.

function gather(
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

function scatter(
  taps: usize,
  count: usize,
  step: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  buffer: usize,
): void {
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
    v128.store64_lane(a + at, low, 0)
    v128.store64_lane(b + at, low, 1)
    v128.store64_lane(c + at, high, 0)
    v128.store64_lane(d + at, high, 1)
  }
}

function lineStart(array: usize, line: usize, inner: usize, count: usize): usize {
  return array + (((line / inner) * count * inner + (line % inner)) << 3)
}

/**
 * Transforms the middle axis of a complex array [outer, count, inner]. `plan` lists, as 32-bit
 * words: FFT length, passes, chirp spectrum or 0, two buffers, then count and taps of the input
 * and of the output.
 */
export function transformLines(
  plan: usize,
  source: usize,
  target: usize,
  outer: usize,
  inner: usize,
): void {
  const length = <usize>load<u32>(plan),
    passes = <usize>load<u32>(plan, 4)
  const spectrum = <usize>load<u32>(plan, 8)
  const first = <usize>load<u32>(plan, 12),
    second = <usize>load<u32>(plan, 16)
  const inCount = <usize>load<u32>(plan, 20),
    inTaps = <usize>load<u32>(plan, 24)
  const outCount = <usize>load<u32>(plan, 28),
    outTaps = <usize>load<u32>(plan, 32)
  const lines = outer * inner
  for (let a: usize = 0; a < lines; a += 4) {
    // Spare lanes of the last batch repeat its last line.
    const b = min(a + 1, lines - 1),
      c = min(a + 2, lines - 1),
      d = min(a + 3, lines - 1)
    memory.fill(first, 0, length << 5)
    gather(
      inTaps,
      inCount,
      inner << 3,
      lineStart(source, a, inner, inCount),
      lineStart(source, b, inner, inCount),
      lineStart(source, c, inner, inCount),
      lineStart(source, d, inner, inCount),
      first,
    )
    let result = runPasses(passes, length, first, second)
    if (spectrum) {
      multiplyElements(result, length, spectrum)
      result = runPasses(passes, length, result, result == first ? second : first)
    }
    scatter(
      outTaps,
      outCount,
      inner << 3,
      lineStart(target, a, inner, outCount),
      lineStart(target, b, inner, outCount),
      lineStart(target, c, inner, outCount),
      lineStart(target, d, inner, outCount),
      result,
    )
  }
}
