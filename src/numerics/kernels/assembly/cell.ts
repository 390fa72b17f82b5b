// One convex cell around the origin, in the scratch space. Every vertex has three half-edges,
// numbered 4·vertex + slot. The half-edge after h along its face is the slot after h's twin.
// Only the signs of the vertices decide the topology, so rounding cannot make it inconsistent.

/** The most vertices of a cell. At 84 bytes each, they just fit the 512 KiB of scratch space. */
const CAPACITY: usize = 6000
/** Where each vertex has x, y, z and its height above the cutting plane, as float64. */
const EXACT: usize = 64
const TWINS: usize = EXACT + 32 * CAPACITY
const MADE: usize = TWINS + 16 * CAPACITY
/** Blocks of four vertices as float32: x, y, z and the squared distance from the origin. */
const QUICK: usize = MADE + 16 * CAPACITY
const REMOVED: usize = QUICK + 16 * CAPACITY + 64
/**
 * The float32 tests lean this far towards "may cut". Chosen well above float32's rounding, 6e-8.
 */
const MARGIN: f32 = 2e-5

export let vertexCount: usize = 0
export let overflowed = false

/** Reads a vertex's x, y or z (axis 0 to 2), or its height above the cutting plane (axis 3). */
export function coordinate(vertex: usize, axis: usize): f64 {
  return load<f64>((vertex << 5) + (axis << 3), EXACT)
}

function height(vertex: usize): f64 {
  return coordinate(vertex, 3)
}

function twin(edge: usize): usize {
  return load<u32>(edge << 2, TWINS)
}

function join(a: usize, b: usize): void {
  store<u32>(a << 2, <u32>b, TWINS)
  store<u32>(b << 2, <u32>a, TWINS)
}

function nextSlot(edge: usize): usize {
  return (edge & 3) == 2 ? edge - 2 : edge + 1
}

function place(vertex: usize, x: f64, y: f64, z: f64): void {
  store<f64>(vertex << 5, x, EXACT)
  store<f64>(vertex << 5, y, EXACT + 8)
  store<f64>(vertex << 5, z, EXACT + 16)
  store<f64>(vertex << 5, 0, EXACT + 24)
  const lane = ((vertex >> 2) << 6) + ((vertex & 3) << 2)
  store<f32>(lane, <f32>x, QUICK)
  store<f32>(lane, <f32>y, QUICK + 16)
  store<f32>(lane, <f32>z, QUICK + 32)
  store<f32>(lane, <f32>(x * x + y * y + z * z) * (1 + MARGIN), QUICK + 48)
}

/** Starts a new cell as the cube of half-width `half` around (x, y, z). */
export function resetCell(x: f64, y: f64, z: f64, half: f64): void {
  vertexCount = 8
  overflowed = false
  for (let v: usize = 0; v < 8; v++) {
    place(v, x + (v & 1 ? half : -half), y + (v & 2 ? half : -half), z + (v & 4 ? half : -half))
    // Neighbouring corners are mirror images, so they list their axes in opposite orders.
    if (popcnt(v) & 1) continue
    for (let axis: usize = 0; axis < 3; axis++) join(4 * v + axis, 4 * (v ^ (1 << axis)) + 2 - axis)
  }
}

/**
 * Whether a point in the box (low corner, then high corner) could cut the cell. It can only if some
 * vertex is nearer to the box than to the cell's own point.
 */
export function boxMayCut(box: usize, origin: usize): bool {
  const low = f32x4.sub(v128.load(box), v128.load(origin)),
    high = f32x4.sub(v128.load(box, 16), v128.load(origin))
  const lx = f32x4.shuffle(low, low, 0, 0, 0, 0),
    hx = f32x4.shuffle(high, high, 0, 0, 0, 0)
  const ly = f32x4.shuffle(low, low, 1, 1, 1, 1),
    hy = f32x4.shuffle(high, high, 1, 1, 1, 1)
  const lz = f32x4.shuffle(low, low, 2, 2, 2, 2),
    hz = f32x4.shuffle(high, high, 2, 2, 2, 2)
  for (let at: usize = 0; at < vertexCount << 4; at += 64) {
    const x = v128.load(at, QUICK),
      y = v128.load(at, QUICK + 16),
      z = v128.load(at, QUICK + 32)
    const dx = f32x4.sub(x, f32x4.pmin(f32x4.pmax(x, lx), hx))
    const dy = f32x4.sub(y, f32x4.pmin(f32x4.pmax(y, ly), hy))
    const dz = f32x4.sub(z, f32x4.pmin(f32x4.pmax(z, lz), hz))
    const square = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz))
    if (v128.any_true(f32x4.lt(square, v128.load(at, QUICK + 48)))) return true
  }
  return false
}

/** Whether a vertex could lie beyond the plane v·(x, y, z) = offset. */
export function planeMayCut(x: f64, y: f64, z: f64, offset: f64): bool {
  const nx = f32x4.splat(<f32>x),
    ny = f32x4.splat(<f32>y),
    nz = f32x4.splat(<f32>z)
  let highest = f32x4.splat(0)
  for (let at: usize = 0; at < vertexCount << 4; at += 64) {
    const flat = f32x4.add(
      f32x4.mul(nx, v128.load(at, QUICK)),
      f32x4.mul(ny, v128.load(at, QUICK + 16)),
    )
    highest = f32x4.pmax(highest, f32x4.add(flat, f32x4.mul(nz, v128.load(at, QUICK + 32))))
  }
  return v128.any_true(f32x4.gt(highest, f32x4.splat(<f32>offset * (1 - MARGIN))))
}

/** Keeps the part of the cell where v·(x, y, z) ≤ offset. */
export function cutCell(x: f64, y: f64, z: f64, offset: f64): void {
  const before = vertexCount
  // A plane that only grazes a vertex, as many do in a symmetric trajectory, does not cut.
  offset *= 1 + 1e-10
  let removed: usize = 0
  for (let v: usize = 0; v < before; v++) {
    const above = x * coordinate(v, 0) + y * coordinate(v, 1) + z * coordinate(v, 2) - offset
    store<f64>(v << 5, above, EXACT + 24)
    store<u32>(removed << 2, <u32>v, REMOVED)
    removed += <usize>(above > 0)
  }
  if (removed == 0) return
  if (before + 3 * removed > CAPACITY) {
    overflowed = true
    return
  }
  for (let i: usize = 0; i < removed; i++) splitEdges(load<u32>(i << 2, REMOVED))
  for (let made = before; made < vertexCount; made++) {
    // Walks the face through the removed vertices, to where it comes back under the plane.
    let edge = nextSlot(load<u32>((4 * made + 3) << 2, MADE))
    while (height(twin(edge) >> 2) > 0) edge = nextSlot(twin(edge))
    join(4 * made + 1, 4 * <usize>load<u32>(edge << 2, MADE) + 2)
  }
  for (let i = removed; i > 0; i--) dropVertex(load<u32>((i - 1) << 2, REMOVED))
}

/** Makes a vertex where each edge from a removed vertex to a kept one meets the plane. */
function splitEdges(gone: usize): void {
  for (let edge = gone << 2; edge < (gone << 2) + 3; edge++) {
    const back = twin(edge),
      kept = back >> 2
    if (height(kept) > 0) continue
    const share = height(kept) / (height(kept) - height(gone))
    const x = coordinate(kept, 0),
      y = coordinate(kept, 1),
      z = coordinate(kept, 2)
    const made = vertexCount++
    place(
      made,
      x + share * (coordinate(gone, 0) - x),
      y + share * (coordinate(gone, 1) - y),
      z + share * (coordinate(gone, 2) - z),
    )
    join(4 * made, back)
    store<u32>(edge << 2, <u32>made, MADE)
    store<u32>((4 * made + 3) << 2, <u32>edge, MADE)
  }
}

/** Moves the last vertex into the hole, and leaves an idle lane in its place. */
function dropVertex(hole: usize): void {
  const last = --vertexCount
  if (hole != last) {
    place(hole, coordinate(last, 0), coordinate(last, 1), coordinate(last, 2))
    for (let slot: usize = 0; slot < 3; slot++) join(4 * hole + slot, twin(4 * last + slot))
  }
  place(last, 0, 0, 0)
}

/**
 * Returns the cell's volume, and clears the scratch space for the next cell. Each face is split
 * into triangles (a, b, c), and V = |Σ a·(b × c)| / 6.
 */
export function finishCell(): f64 {
  memory.fill(MADE, 0, vertexCount << 4)
  memory.fill(QUICK, 0, (vertexCount + 4) << 4)
  let volume: f64 = 0
  for (let start: usize = 0; start < 4 * vertexCount; start++) {
    if ((start & 3) == 3) continue
    const x = coordinate(start >> 2, 0),
      y = coordinate(start >> 2, 1),
      z = coordinate(start >> 2, 2)
    for (let edge = start; !load<u32>(edge << 2, MADE); edge = nextSlot(twin(edge))) {
      store<u32>(edge << 2, 1, MADE)
      const a = edge >> 2,
        b = twin(edge) >> 2
      volume += x * (coordinate(a, 1) * coordinate(b, 2) - coordinate(a, 2) * coordinate(b, 1))
      volume += y * (coordinate(a, 2) * coordinate(b, 0) - coordinate(a, 0) * coordinate(b, 2))
      volume += z * (coordinate(a, 0) * coordinate(b, 1) - coordinate(a, 1) * coordinate(b, 0))
    }
  }
  return Math.abs(volume) / 6
}
