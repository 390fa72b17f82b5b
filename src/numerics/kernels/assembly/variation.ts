// The two halves of a step of total-variation denoising, on complex arrays [z, y, x].
// There is one dual array for each axis, `pitch` bytes apart. Each is 0 at the last index of its
// axis and has a plane of zeros before it, and the image has one after it: no edge needs a test.

function backwardDifference(dual: usize, stride: usize): v128 {
  return f32x4.sub(v128.load(dual), v128.load(dual - stride))
}

/** image = noisy + weight·div(duals) */
export function addDivergence(
  noisy: usize,
  image: usize,
  duals: usize,
  pitch: usize,
  width: usize,
  height: usize,
  depth: usize,
  weight: f32,
): void {
  const row = width << 3,
    plane = row * height
  for (let at: usize = 0; at < plane * depth; at += 16) {
    const dual = duals + at
    let sum = f32x4.add(backwardDifference(dual, 8), backwardDifference(dual + pitch, row))
    if (depth > 1) sum = f32x4.add(sum, backwardDifference(dual + pitch + pitch, plane))
    v128.store(image + at, f32x4.add(v128.load(noisy + at), f32x4.mul(f32x4.splat(weight), sum)))
  }
}

function ascended(dual: usize, pixel: usize, stride: usize, rate: v128): v128 {
  const slope = f32x4.sub(v128.load(pixel + stride), v128.load(pixel))
  return f32x4.add(v128.load(dual), f32x4.mul(rate, slope))
}

function storePixels(at: usize, values: v128, both: bool): void {
  if (both) v128.store(at, values)
  else v128.store64_lane(at, values, 0)
}

/** duals += rate·grad(image), then each pixel's duals shrink to a joint length of at most 1. */
export function ascendDuals(
  image: usize,
  duals: usize,
  pitch: usize,
  width: usize,
  height: usize,
  depth: usize,
  rate: f32,
): void {
  const row = width << 3,
    plane = row * height
  const one = f32x4.splat(1)
  const lastRate = width & 1 ? f32x4.splat(0) : f32x4(rate, rate, 0, 0)
  for (let line: usize = 0; line < height * depth; line++) {
    const yRate = f32x4.splat(line % height < height - 1 ? rate : 0)
    const zRate = f32x4.splat(line / height < depth - 1 ? rate : 0)
    for (let at = line * row, end = at + row; at < end; at += 16) {
      const pixel = image + at,
        dual = duals + at
      const x = ascended(dual, pixel, 8, at + 16 < end ? f32x4.splat(rate) : lastRate)
      const y = ascended(dual + pitch, pixel, row, yRate)
      const z = depth > 1 ? ascended(dual + pitch + pitch, pixel, plane, zRate) : f32x4.splat(0)
      const parts = f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z))
      const square = f32x4.add(parts, f32x4.shuffle(parts, parts, 1, 0, 3, 2))
      const shrink = f32x4.div(one, f32x4.sqrt(f32x4.pmax(one, square)))
      const both = at + 8 < end
      storePixels(dual, f32x4.mul(x, shrink), both)
      storePixels(dual + pitch, f32x4.mul(y, shrink), both)
      if (depth > 1) storePixels(dual + pitch + pitch, f32x4.mul(z, shrink), both)
    }
  }
}
