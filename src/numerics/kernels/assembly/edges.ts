// The steps from each voxel to the next along x, y and z, which wrap around, for a measure of blur.
// Images are complex [z, y, coil, x], and `squares` and `weights` are real [z, y, x]. Two voxels go
// together, so the last two of an odd row overlap the pair before. A row of one spills into the next.

function pairAt(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1)
}

/** The index `step` further along an axis, which is 1 or `length` − 1. */
function further(index: i32, step: i32, length: i32): i32 {
  return index + step < length ? index + step : index + step - length
}

/** squares = Σ |step|² over the axes and coils. Unless `isJoined`, there is no step along x. */
export function squareSteps(
  images: usize,
  squares: usize,
  width: i32,
  coils: i32,
  height: i32,
  depth: i32,
  isJoined: i32,
): void {
  const row = width << 3,
    pitch = row * coils
  for (let line = 0; line < height * depth; line++) {
    const y = line % height,
      z = line / height
    const toY = (further(y, 1, height) - y) * pitch,
      toZ = (further(z, 1, depth) - z) * height * pitch
    for (let next = 0; next < width; next += 2) {
      const x = max(0, min(next, width - 2))
      const first = (further(x, isJoined, width) - x) << 3,
        second = (further(x + 1, isJoined, width) - x) << 3
      let sum = f32x4.splat(0)
      for (let at = images + line * pitch + (x << 3), end = at + pitch; at < end; at += row) {
        const own = v128.load(at)
        const a = f32x4.sub(pairAt(at + first, at + second), own),
          b = f32x4.sub(v128.load(at + toY), own),
          c = f32x4.sub(v128.load(at + toZ), own)
        sum = f32x4.add(
          sum,
          f32x4.add(f32x4.add(f32x4.mul(a, a), f32x4.mul(b, b)), f32x4.mul(c, c)),
        )
      }
      const both = f32x4.add(
        f32x4.shuffle(sum, sum, 0, 2, 0, 2),
        f32x4.shuffle(sum, sum, 1, 3, 1, 3),
      )
      v128.store64_lane(squares + ((line * width + x) << 2), both, 0)
    }
  }
}

/** Two voxels' weights, each for a real and an imaginary part. */
function weightsAt(first: usize, second: usize): v128 {
  return f32x4.shuffle(v128.load32_splat(first), v128.load32_splat(second), 0, 1, 4, 5)
}

/** slopes = the derivative of ½·Σ weights·squares by the images. */
export function weighSteps(
  images: usize,
  weights: usize,
  slopes: usize,
  width: i32,
  coils: i32,
  height: i32,
  depth: i32,
  isJoined: i32,
): void {
  const row = width << 3,
    pitch = row * coils,
    back = isJoined * (width - 1)
  for (let line = 0; line < height * depth; line++) {
    const y = line % height,
      z = line / height
    // In lines, to the neighbours before and after.
    const yBefore = further(y, height - 1, height) - y,
      zBefore = (further(z, depth - 1, depth) - z) * height,
      yAfter = further(y, 1, height) - y,
      zAfter = (further(z, 1, depth) - z) * height
    for (let next = 0; next < width; next += 2) {
      const x = max(0, min(next, width - 2))
      const a = further(x, back, width) - x,
        b = further(x + 1, back, width) - x,
        c = further(x, isJoined, width) - x,
        d = further(x + 1, isJoined, width) - x
      const own = weights + ((line * width + x) << 2),
        ofY = own + ((yBefore * width) << 2),
        ofZ = own + ((zBefore * width) << 2)
      const here = weightsAt(own, own + 4),
        atX = weightsAt(own + (a << 2), own + (b << 2)),
        atY = weightsAt(ofY, ofY + 4),
        atZ = weightsAt(ofZ, ofZ + 4)
      for (let at = images + line * pitch + (x << 3), end = at + pitch; at < end; at += row) {
        const value = v128.load(at)
        const onward = f32x4.add(
          f32x4.sub(value, pairAt(at + (c << 3), at + (d << 3))),
          f32x4.add(
            f32x4.sub(value, v128.load(at + yAfter * pitch)),
            f32x4.sub(value, v128.load(at + zAfter * pitch)),
          ),
        )
        const from = f32x4.add(
          f32x4.mul(atX, f32x4.sub(value, pairAt(at + (a << 3), at + (b << 3)))),
          f32x4.add(
            f32x4.mul(atY, f32x4.sub(value, v128.load(at + yBefore * pitch))),
            f32x4.mul(atZ, f32x4.sub(value, v128.load(at + zBefore * pitch))),
          ),
        )
        v128.store(at - images + slopes, f32x4.add(f32x4.mul(here, onward), from))
      }
    }
  }
}
