// Within one tissue, the phase between two echoes changes from voxel to voxel only with the field.
import {
  addConjugateProduct,
  scale,
  typicalScale,
  type ComplexArray,
} from '../../numerics/complex.ts'
import { boxSmooth } from '../../numerics/smoothing.ts'
import { product } from '../../numerics/statistics.ts'
import type { Blocks } from './blocks.ts'

/** Slopes are averaged this many blocks either way. Chosen to reach across a border of tissues. */
const RADIUS_BLOCKS = 3

/**
 * For each axis and block, how much the phase from `first` to `second` grows in one voxel, in
 * radians. With g = second·conj(first), it is the angle of a weighted local sum of g(x +
 * 1)·conj(g(x)), which needs no unwrapping.
 */
export function phaseSlopes(
  first: ComplexArray,
  second: ComplexArray,
  shape: readonly number[],
  blocks: Blocks,
): Float32Array[] {
  const gained = new Float32Array(first.length)
  addConjugateProduct(
    gained,
    scale(second.slice(), 1 / typicalScale([second])),
    scale(first.slice(), 1 / typicalScale([first])),
  )
  return shape.map((size, axis) => {
    const stride = product(shape.slice(0, axis))
    let slopes = new Float32Array(product(blocks.shape))
    for (let round = 0; size > 1 && round < 2; round++) {
      const sums = new Float32Array(2 * slopes.length)
      const expected = Float32Array.from(sums, (_, i) =>
        (i % 2 ? Math.sin : Math.cos)(slopes[i >> 1]),
      )
      for (let voxel = 0; voxel + stride < blocks.ofVoxel.length; voxel++) {
        const [a, b, block] = [2 * voxel, 2 * (voxel + stride), 2 * blocks.ofVoxel[voxel]]
        const re = gained[b] * gained[a] + gained[b + 1] * gained[a + 1]
        const im = gained[b + 1] * gained[a] - gained[b] * gained[a + 1]
        const length = Math.sqrt(re * re + im * im)
        if (length === 0 || Math.floor(voxel / stride) % size === size - 1) continue
        // A step far from the expected one crosses into another tissue, and counts for little.
        const agreement = (1 + (re * expected[block] + im * expected[block + 1]) / length) / 2
        const weight = agreement ** (8 + 24 * round) / Math.sqrt(length)
        sums[block] += weight * re
        sums[block + 1] += weight * im
      }
      boxSmooth(sums, blocks.shape, RADIUS_BLOCKS)
      slopes = slopes.map((_, block) => Math.atan2(sums[2 * block + 1], sums[2 * block]))
    }
    return slopes
  })
}
