import { createRandom } from '../random.ts'
import { extent } from '../statistics.ts'

/** Places along each axis of the curve. With the round and the index, a key then fills a float64. */
const SIDE = 2 ** 11
const MOST_POINTS = 2 ** 27
const LAST_ROUND = 15

/**
 * The points in random rounds, each about four times the one before, and along a Hilbert curve
 * within a round (Amenta, Choi and Rote, 2003). Chance keeps a triangulation's flips few whatever
 * the points' pattern, and the curve keeps its walks short.
 */
export function insertionOrder(coordinates: Float64Array): Uint32Array {
  const [low, high] = extent(coordinates)
  const zoom = (SIDE - 1) / (high - low || 1)
  const random = createRandom(1)
  const keys = new Float64Array(coordinates.length / 2).map((_, i) => {
    const round = LAST_ROUND - Math.min(LAST_ROUND, Math.clz32(2 ** 32 * random.uniform()) >> 1)
    const place = hilbertPlace(
      zoom * (coordinates[2 * i] - low),
      zoom * (coordinates[2 * i + 1] - low),
    )
    return (round * SIDE * SIDE + place) * MOST_POINTS + i
  })
  // The conversion keeps a number's lowest 32 bits.
  return new Uint32Array(keys.sort()).map((key) => key % MOST_POINTS)
}

function hilbertPlace(x: number, y: number): number {
  let place = 0
  for (let half = SIDE / 2, u = x | 0, v = y | 0; half > 0; half >>= 1) {
    const right = u & half ? 1 : 0,
      up = v & half ? 1 : 0
    place += half * half * ((3 * right) ^ up)
    if (up) continue
    // The curve's lower quarters are mirrored in one diagonal or the other.
    const turned = v ^ -right
    v = u ^ -right
    u = turned
  }
  return place
}
