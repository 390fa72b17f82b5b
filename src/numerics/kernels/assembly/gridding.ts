// Convolution between scattered samples and a padded grid, so that no index ever wraps.
// A sample's footprint is the grid index of its first tap, then its kernel weights along x (padded
// to an even count, since a vector holds two complex numbers), y and z.

/**
 * For each sample, finds the grid cells under its kernel and the kernel's value at each. Works out
 * the footprints along one axis. `positions` are float64, `stride` bytes apart, and lie at cell
 * position·cells + origin. `table` samples the kernel from 0 to half its width in `entries` steps.
 */
export function placeSamples(
  positions: usize,
  stride: usize,
  count: i32,
  cells: f64,
  origin: f64,
  cellStride: i32,
  width: f64,
  taps: i32,
  table: usize,
  entries: i32,
  nearest: bool,
  footprints: usize,
  footprintBytes: usize,
  weightOffset: usize,
): void {
  const perCell = <f64>entries / (width / 2)
  for (let n = 0; n < count; n++, positions += stride, footprints += footprintBytes) {
    const centre = load<f64>(positions) * cells + origin
    const first = Math.ceil(centre - width / 2)
    store<i32>(footprints, load<i32>(footprints) + <i32>first * cellStride)
    for (let tap = 0; tap < taps; tap++) {
      const at = Math.abs(first + <f64>tap - centre) * perCell
      let weight: f32 = 0
      if (at <= <f64>entries + 1e-6) {
        const below = <i32>(nearest ? at + 0.5 : at)
        weight = load<f32>(table + ((<usize>below) << 2))
        if (!nearest)
          weight += <f32>(at - <f64>below) * (load<f32>(table + ((<usize>below) << 2), 4) - weight)
      }
      store<f32>(footprints + weightOffset + ((<usize>tap) << 2), weight)
    }
  }
}

/** Two neighbouring x weights, each repeated for the real and the imaginary part. */
function weightPair(at: usize): v128 {
  const two = v128.load64_zero(at)
  return f32x4.shuffle(two, two, 0, 0, 1, 1)
}

function addScaled(at: usize, value: v128, scale: v128): void {
  v128.store(at, f32x4.add(v128.load(at), f32x4.mul(value, scale)))
}

/**
 * Adds each sample, times its kernel C, to the grid: G(u) += Σⱼ sⱼ·C(u − kⱼ). `pairs` is half the
 * padded count of x taps.
 */
export function spread(
  samples: usize,
  count: i32,
  footprints: usize,
  pairs: usize,
  yTaps: usize,
  zTaps: usize,
  grid: usize,
  rowBytes: usize,
  planeBytes: usize,
): void {
  for (let n = 0; n < count; n++, samples += 8) {
    const value = v128.load64_splat(samples)
    const corner = grid + ((<usize>load<u32>(footprints)) << 3)
    const wx = footprints + 4,
      wy = wx + (pairs << 3),
      wz = wy + (yTaps << 2)
    footprints = wz + (zTaps << 2)
    // The first four pairs stay in registers, which covers the usual widths.
    const v0 = f32x4.mul(value, weightPair(wx))
    const v1 = f32x4.mul(value, weightPair(wx + 8))
    const v2 = f32x4.mul(value, weightPair(wx + 16))
    const v3 = f32x4.mul(value, weightPair(wx + 24))
    for (let z: usize = 0; z < zTaps; z++) {
      const zWeight = v128.load32_splat(wz + (z << 2))
      let row = corner + z * planeBytes
      for (let y = wy; y < wz; y += 4, row += rowBytes) {
        const weight = f32x4.mul(zWeight, v128.load32_splat(y))
        addScaled(row, v0, weight)
        addScaled(row + 16, v1, weight)
        if (pairs < 3) continue
        addScaled(row + 32, v2, weight)
        if (pairs < 4) continue
        addScaled(row + 48, v3, weight)
        for (let pair: usize = 4; pair < pairs; pair++) {
          addScaled(row + (pair << 4), f32x4.mul(value, weightPair(wx + (pair << 3))), weight)
        }
      }
    }
  }
}

/** The transpose of `spread`: reads each sample from the grid as sⱼ = Σᵤ G(u)·C(u − kⱼ). */
export function interpolate(
  samples: usize,
  count: i32,
  footprints: usize,
  pairs: usize,
  yTaps: usize,
  zTaps: usize,
  grid: usize,
  rowBytes: usize,
  planeBytes: usize,
): void {
  for (let n = 0; n < count; n++, samples += 8) {
    const corner = grid + ((<usize>load<u32>(footprints)) << 3)
    const wx = footprints + 4,
      wy = wx + (pairs << 3),
      wz = wy + (yTaps << 2)
    footprints = wz + (zTaps << 2)
    let s0 = f32x4.splat(0),
      s1 = s0,
      s2 = s0,
      s3 = s0,
      sum = s0
    for (let z: usize = 0; z < zTaps; z++) {
      const zWeight = v128.load32_splat(wz + (z << 2))
      let row = corner + z * planeBytes
      for (let y = wy; y < wz; y += 4, row += rowBytes) {
        const weight = f32x4.mul(zWeight, v128.load32_splat(y))
        s0 = f32x4.add(s0, f32x4.mul(weight, v128.load(row)))
        s1 = f32x4.add(s1, f32x4.mul(weight, v128.load(row, 16)))
        if (pairs < 3) continue
        s2 = f32x4.add(s2, f32x4.mul(weight, v128.load(row, 32)))
        if (pairs < 4) continue
        s3 = f32x4.add(s3, f32x4.mul(weight, v128.load(row, 48)))
        for (let pair: usize = 4; pair < pairs; pair++) {
          const both = f32x4.mul(weight, weightPair(wx + (pair << 3)))
          sum = f32x4.add(sum, f32x4.mul(both, v128.load(row + (pair << 4))))
        }
      }
    }
    sum = f32x4.add(sum, f32x4.mul(s0, weightPair(wx)))
    sum = f32x4.add(sum, f32x4.mul(s1, weightPair(wx + 8)))
    if (pairs >= 3) sum = f32x4.add(sum, f32x4.mul(s2, weightPair(wx + 16)))
    if (pairs >= 4) sum = f32x4.add(sum, f32x4.mul(s3, weightPair(wx + 24)))
    v128.store64_lane(samples, f32x4.add(sum, f32x4.shuffle(sum, sum, 2, 3, 0, 1)), 0)
  }
}
