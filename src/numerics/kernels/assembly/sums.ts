// Sums over coils. Arrays are padded by their callers to an even count of complex numbers.

/** target = matrix · source, for a complex matrix [rows, columns] and source [columns, count]. */
export function multiplyRows(
  matrix: usize,
  rows: usize,
  columns: usize,
  source: usize,
  target: usize,
  count: usize,
): void {
  const rowBytes = count << 3,
    signs = f32x4(-1, 1, -1, 1)
  memory.fill(target, 0, rows * rowBytes)
  for (let row: usize = 0; row < rows; row++, target += rowBytes) {
    for (let column: usize = 0; column < columns; column++, matrix += 8) {
      const re = v128.load32_splat(matrix),
        im = f32x4.mul(signs, v128.load32_splat(matrix, 4))
      const from = source + column * rowBytes
      for (let at: usize = 0; at < rowBytes; at += 16) {
        const two = v128.load(from + at),
          swapped = f32x4.shuffle(two, two, 1, 0, 3, 2)
        const product = f32x4.add(f32x4.mul(re, two), f32x4.mul(im, swapped))
        v128.store(target + at, f32x4.add(v128.load(target + at), product))
      }
    }
  }
}

/** a·b for two complex numbers at once. With the signs (1, −1, 1, −1) it is a·conj(b). */
function productOf(a: v128, b: v128, signs: v128): v128 {
  const crossed = f32x4.mul(f32x4.shuffle(a, a, 1, 0, 3, 2), f32x4.shuffle(b, b, 1, 1, 3, 3))
  return f32x4.add(f32x4.mul(a, f32x4.shuffle(b, b, 0, 0, 2, 2)), f32x4.mul(signs, crossed))
}

/** The complex product, pixel by pixel: target = a·b. */
export function multiplyPixels(a: usize, b: usize, target: usize, count: usize): void {
  for (let at: usize = 0; at < count << 3; at += 16)
    v128.store(target + at, productOf(v128.load(a + at), v128.load(b + at), f32x4(-1, 1, -1, 1)))
}

/** The product with b's conjugate, pixel by pixel: target = a·conj(b). */
export function conjugatePixels(a: usize, b: usize, target: usize, count: usize): void {
  for (let at: usize = 0; at < count << 3; at += 16)
    v128.store(target + at, productOf(v128.load(a + at), v128.load(b + at), f32x4(1, -1, 1, -1)))
}

/** Adds the complex product, pixel by pixel: target += a·b. */
export function addMultipliedPixels(a: usize, b: usize, target: usize, count: usize): void {
  for (let at: usize = 0; at < count << 3; at += 16) {
    const product = productOf(v128.load(a + at), v128.load(b + at), f32x4(-1, 1, -1, 1))
    v128.store(target + at, f32x4.add(v128.load(target + at), product))
  }
}

/** Adds the product with b's conjugate, pixel by pixel: target += a·conj(b). */
export function addConjugatePixels(a: usize, b: usize, target: usize, count: usize): void {
  for (let at: usize = 0; at < count << 3; at += 16) {
    const product = productOf(v128.load(a + at), v128.load(b + at), f32x4(1, -1, 1, -1))
    v128.store(target + at, f32x4.add(v128.load(target + at), product))
  }
}

/** One complex multiple of every pixel: target = (re + i·im)·source. */
export function rotatePixels(source: usize, re: f32, im: f32, target: usize, count: usize): void {
  const factor = f32x4(re, im, re, im)
  for (let at: usize = 0; at < count << 3; at += 16)
    v128.store(target + at, productOf(v128.load(source + at), factor, f32x4(-1, 1, -1, 1)))
}

/** Adds one complex multiple of every pixel: target += (re + i·im)·source. */
export function addRotatedPixels(
  source: usize,
  re: f32,
  im: f32,
  target: usize,
  count: usize,
): void {
  const factor = f32x4(re, im, re, im)
  for (let at: usize = 0; at < count << 3; at += 16) {
    const product = productOf(v128.load(source + at), factor, f32x4(-1, 1, -1, 1))
    v128.store(target + at, f32x4.add(v128.load(target + at), product))
  }
}

/** Adds each pixel's power in float64, whose range the squares may need: target += |source|². */
export function addPowers(source: usize, target: usize, count: usize): void {
  for (let at: usize = 0; at < count << 3; at += 16) {
    const two = v128.load(source + at)
    const re = f64x2.promote_low_f32x4(f32x4.shuffle(two, two, 0, 2, 0, 2)),
      im = f64x2.promote_low_f32x4(f32x4.shuffle(two, two, 1, 3, 1, 3))
    const power = f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im))
    v128.store(target + at, f64x2.add(v128.load(target + at), power))
  }
}

/**
 * Adds row i of a Gram matrix, up to its diagonal: target[j] += Σ source[i, n]·conj(source[j, n]),
 * over the first `count` of each row's `pitch` values. The target is complex float64.
 */
export function gramRow(source: usize, i: usize, pitch: usize, count: usize, target: usize): void {
  const own = source + ((i * pitch) << 3)
  for (let other = source; other <= own; other += pitch << 3, target += 16) {
    let same = f32x4.splat(0),
      crossed = same
    for (let at: usize = 0; at < count << 3; at += 16) {
      const a = v128.load(own + at),
        b = v128.load(other + at)
      same = f32x4.add(same, f32x4.mul(a, b))
      crossed = f32x4.add(crossed, f32x4.mul(f32x4.shuffle(a, a, 1, 0, 3, 2), b))
    }
    store<f64>(target, load<f64>(target) + laneSum(same))
    store<f64>(target, load<f64>(target, 8) + laneSum(f32x4.mul(crossed, f32x4(1, -1, 1, -1))), 8)
  }
}

function laneSum(v: v128): f64 {
  return (
    <f64>f32x4.extract_lane(v, 0) +
    <f64>f32x4.extract_lane(v, 1) +
    <f64>f32x4.extract_lane(v, 2) +
    <f64>f32x4.extract_lane(v, 3)
  )
}

/** The largest |z|² of `count` values, which must be a multiple of four. In float32, so it may overflow. */
export function largestPower(source: usize, count: usize): f32 {
  let most = f32x4.splat(0)
  for (let at = source; at < source + (count << 3); at += 32) {
    const a = f32x4.mul(v128.load(at), v128.load(at)),
      b = f32x4.mul(v128.load(at, 16), v128.load(at, 16))
    const powers = f32x4.add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.shuffle(a, b, 1, 3, 5, 7))
    most = f32x4.pmax(most, powers)
  }
  most = f32x4.pmax(most, f32x4.shuffle(most, most, 2, 3, 0, 1))
  return max(f32x4.extract_lane(most, 0), f32x4.extract_lane(most, 1))
}
