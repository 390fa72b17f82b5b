import { createRandom } from '../random.ts'
import { extent } from '../statistics.ts'

/**
 * The points in random rounds, each about four times the one before, and along a Hilbert curve
 * within a round (Amenta, Choi and Rote, 2003). Chance keeps a triangulation's flips few whatever
 * the points' pattern, and the curve keeps its walks short.
 */
export function insertionOrder(coordinates: Float64Array): Uint32Array {
  const [low, high] = extent(coordinates)
  const count = coordinates.length / 2
  // The curve has about a place for each point in the last round, and a quarter in each before it.
  const levels = Math.max(1, Math.round(Math.log2(count) / 2))
  const zoom = (2 ** levels - 1) / (high - low || 1)
  const random = createRandom(1)
  const keys = new Uint32Array(count)
  const starts = new Uint32Array(2 * 4 ** levels + 1)
  for (let i = 0; i < count; i++) {
    const level = Math.max(0, levels - (Math.clz32(2 ** 32 * random.uniform()) >> 1))
    const x = zoom * (coordinates[2 * i] - low),
      y = zoom * (coordinates[2 * i + 1] - low)
    keys[i] = (1 << (2 * level)) + hilbertPlace(x >> (levels - level), y >> (levels - level), level)
    starts[keys[i] + 1]++
  }
  return sortedByKey(keys, starts)
}

/** A counting sort. `starts` comes with each key's count in the entry after its own. */
function sortedByKey(keys: Uint32Array, starts: Uint32Array): Uint32Array {
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1]
  const order = new Uint32Array(keys.length)
  for (let i = 0; i < keys.length; i++) order[starts[keys[i]]++] = i
  return order
}

/** How far along the curve through a square of 2^level cells a side the cell (x, y) lies. */
function hilbertPlace(x: number, y: number, level: number): number {
  let place = 0
  for (let bit = level - 1; bit >= 0; bit--) {
    const right = (x >> bit) & 1,
      up = (y >> bit) & 1
    place = 4 * place + ((3 * right) ^ up)
    // The curve's lower quarters are mirrored in one diagonal or the other.
    const mirrored = (x ^ y ^ -right) & (up - 1)
    x ^= mirrored
    y ^= mirrored
  }
  return place
}
