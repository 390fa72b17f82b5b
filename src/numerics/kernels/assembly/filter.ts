// A circular convolution of a plane by FFTs. Between the two axes, the rows' spectra stay in the
// FFT's own elements, as [batch of four frequencies, row], so each batch of columns lies together.
import { afterFft, cleared, elementAt, gatherLines, scatterLines } from './lines'

/** Writes the 4 × 4 floats at a, b, c and d to p, q, r and s, with lanes and vectors exchanged. */
function transpose(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  p: usize,
  q: usize,
  r: usize,
  s: usize,
): void {
  const abLow = f32x4.shuffle(v128.load(a), v128.load(b), 0, 4, 1, 5),
    abHigh = f32x4.shuffle(v128.load(a), v128.load(b), 2, 6, 3, 7),
    cdLow = f32x4.shuffle(v128.load(c), v128.load(d), 0, 4, 1, 5),
    cdHigh = f32x4.shuffle(v128.load(c), v128.load(d), 2, 6, 3, 7)
  v128.store(p, i64x2.shuffle(abLow, cdLow, 0, 2))
  v128.store(q, i64x2.shuffle(abLow, cdLow, 1, 3))
  v128.store(r, i64x2.shuffle(abHigh, cdHigh, 0, 2))
  v128.store(s, i64x2.shuffle(abHigh, cdHigh, 1, 3))
}

/** Moves four rows' spectra out of the plan's first buffer, or back in. Spare lanes repeat the last frequency. */
function exchange(plan: usize, at: usize, pitch: usize, isBack: bool): void {
  const buffer = <usize>load<u32>(plan, 12),
    places = <usize>(isBack ? load<u32>(plan, 36) : load<u32>(plan, 40))
  for (let k: usize = 0, last = <usize>load<u32>(plan) - 1; k <= last; k += 4, at += pitch) {
    const a = elementAt(buffer, places, k),
      b = elementAt(buffer, places, min(k + 1, last)),
      c = elementAt(buffer, places, min(k + 2, last)),
      d = elementAt(buffer, places, min(k + 3, last))
    if (isBack) {
      transpose(at, at + 32, at + 64, at + 96, a, b, c, d)
      transpose(at + 16, at + 48, at + 80, at + 112, a + 16, b + 16, c + 16, d + 16)
    } else {
      transpose(a, b, c, d, at, at + 32, at + 64, at + 96)
      transpose(a + 16, b + 16, c + 16, d + 16, at + 16, at + 48, at + 80, at + 112)
    }
  }
}

function copyElement(from: usize, to: usize): void {
  v128.store(to, v128.load(from))
  v128.store(to, v128.load(from, 16), 16)
}

/** An FFT of four columns, their gains, and the inverse FFT. The taps give places only. */
function filterColumns(plan: usize, columns: usize, gains: usize): void {
  const first = cleared(plan),
    second = <usize>load<u32>(plan, 16),
    inputs = <usize>load<u32>(plan, 36),
    outputs = <usize>load<u32>(plan, 40),
    end = columns + (load<u32>(plan, 20) << 5)
  for (let at = columns, tap = <usize>load<u32>(plan, 24); at < end; at += 32, tap += 12)
    copyElement(at, first + load<u32>(tap))
  afterFft(plan, first)
  for (let k: usize = 0, length = <usize>load<u32>(plan); k < length; k++, gains += 16) {
    const gain = v128.load(gains),
      from = elementAt(first, outputs, k),
      to = elementAt(second, inputs, k)
    v128.store(to, f32x4.mul(gain, v128.load(from)))
    v128.store(to, f32x4.mul(gain, v128.load(from, 16)), 16)
  }
  afterFft(plan, second)
  for (let at = columns, tap = <usize>load<u32>(plan, 32); at < end; at += 32, tap += 12)
    copyElement(second + load<u32>(tap), at)
}

/**
 * Filters an image in place. Each plan is a plain inverse FFT from an axis's pixels to the same
 * pixels. `gains` is real, as [batch of four kx, ky, kx]. `spectra` has room for both axes rounded
 * up to fours, and `image` for its rows rounded up to four.
 */
export function filterPlane(
  alongX: usize,
  alongY: usize,
  image: usize,
  spectra: usize,
  gains: usize,
): void {
  const height = <usize>load<u32>(alongY, 20),
    pitch = ((height + 3) & ~3) << 5,
    buffer = <usize>load<u32>(alongX, 12)
  for (let y: usize = 0; y < height; y += 4) {
    gatherLines(alongX, image, y, height - 1, 1)
    afterFft(alongX, buffer)
    exchange(alongX, spectra + (y << 5), pitch, false)
  }
  for (let batch: usize = 0; batch << 2 < <usize>load<u32>(alongX); batch++)
    filterColumns(alongY, spectra + batch * pitch, gains + batch * (load<u32>(alongY) << 4))
  for (let y: usize = 0; y < height; y += 4) {
    exchange(alongX, spectra + (y << 5), pitch, true)
    scatterLines(alongX, image, y, y + 3, 1, afterFft(alongX, buffer))
  }
}
