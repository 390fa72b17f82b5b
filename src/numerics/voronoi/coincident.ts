import { pointCount, type Points } from '../points.ts'

interface Merged {
  distinct: Points
  /** For each given point, its index among the distinct ones. */
  indices: Uint32Array
}

/** Merges the points that round to the same multiple of `resolution`, keeping the first of each. */
export function mergeCoincident(points: Points, resolution: number): Merged {
  const { dimensions, coordinates } = points
  const count = pointCount(points)
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1
  const slots = new Int32Array(mask + 1).fill(-1)
  const keys = new Int32Array(3 * count)
  const kept = new Float64Array(coordinates.length)
  const indices = new Uint32Array(count)
  let found = 0
  for (let i = 0; i < count; i++) {
    const x = Math.round(coordinates[i * dimensions] / resolution) | 0,
      y = Math.round(coordinates[i * dimensions + 1] / resolution) | 0
    const z = dimensions === 3 ? Math.round(coordinates[i * dimensions + 2] / resolution) | 0 : 0
    const hash = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca77) ^ Math.imul(z, 0xc2b2ae3d)
    let slot = (hash ^ (hash >>> 15)) & mask
    for (
      let other = slots[slot];
      other >= 0 &&
      (keys[3 * other] !== x || keys[3 * other + 1] !== y || keys[3 * other + 2] !== z);
      other = slots[slot]
    )
      slot = (slot + 1) & mask
    if (slots[slot] < 0) {
      keys[3 * found] = x
      keys[3 * found + 1] = y
      keys[3 * found + 2] = z
      for (let axis = 0; axis < dimensions; axis++)
        kept[found * dimensions + axis] = coordinates[i * dimensions + axis]
      slots[slot] = found++
    }
    indices[i] = slots[slot]
  }
  return { distinct: { dimensions, coordinates: kept.subarray(0, found * dimensions) }, indices }
}
