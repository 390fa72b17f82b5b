import { product } from '../../numerics/statistics.ts'

/** A coarse grid of cubes over a volume. */
export interface Blocks {
  side: number
  shape: number[]
  /** The block of each voxel. */
  ofVoxel: Uint32Array
}

/** About this many blocks span the longest axis. Chosen: the field changes little within one. */
const BLOCKS_ACROSS = 64
/** Chosen to bound the time and memory that smoothing a volume's labels takes. */
const MOST_BLOCKS = 30000

/**
 * Divides a volume into the cubes on which the field is first chosen, and says which holds each
 * voxel.
 */
export function blocksOf(volume: readonly number[]): Blocks {
  const [width, height, depth] = volume
  const dimensions = volume.filter((size) => size > 1).length
  const side = Math.max(
    1,
    Math.round(Math.max(...volume) / BLOCKS_ACROSS),
    Math.ceil((product(volume) / MOST_BLOCKS) ** (1 / dimensions)),
  )
  const shape = volume.map((size) => Math.ceil(size / side))
  const ofVoxel = new Uint32Array(product(volume))
  let voxel = 0
  for (let z = 0; z < depth; z++)
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++)
        ofVoxel[voxel++] =
          (Math.floor(z / side) * shape[1] + Math.floor(y / side)) * shape[0] + Math.floor(x / side)
  return { side, shape, ofVoxel }
}
