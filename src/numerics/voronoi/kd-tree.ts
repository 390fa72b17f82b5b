/** A balanced tree over 3D points, laid out as the `measureCells` kernel reads it. */
export interface KdTree {
  /** The points in the tree's order, and the index that each had. */
  coordinates: Float64Array
  order: Uint32Array
  leaves: number
  /** Eight numbers for each node: its box's low corner, a spare, its high corner, a spare. */
  boxes: Float32Array
}

/** The most points in a leaf. Chosen to balance tests of boxes against tests of points. */
const LEAF_SIZE = 12

/**
 * Builds a k-d tree (Bentley, 1975), which finds a point's neighbours without visiting all points.
 * Each node splits its points in half along the longest side of their bounding box.
 */
export function buildKdTree(points: Float64Array): KdTree {
  const count = points.length / 3
  const leaves = 2 ** Math.max(0, Math.ceil(Math.log2(count / LEAF_SIZE)))
  const tree = {
    coordinates: points.slice(),
    order: new Uint32Array(count).map((_, i) => i),
    leaves,
    boxes: new Float32Array(16 * leaves),
  }
  const firstOf = (leaf: number): number => Math.floor((leaf * count) / leaves)
  let slack = 0
  const split = (node: number, firstLeaf: number, width: number): void => {
    const first = firstOf(firstLeaf),
      end = firstOf(firstLeaf + width)
    const sides = [0, 1, 2].map((axis) => extentAlong(tree.coordinates, axis, first, end))
    // Boxes grow by more than float32 rounds, so that no point falls outside its own.
    if (node === 1) slack = 3e-7 * Math.max(...sides.flat().map(Math.abs))
    sides.forEach(([low, high], axis) => {
      tree.boxes[8 * node + axis] = low - slack
      tree.boxes[8 * node + 4 + axis] = high + slack
    })
    if (width === 1) return
    const lengths = sides.map(([low, high]) => high - low)
    select(
      tree,
      lengths.indexOf(Math.max(...lengths)),
      first,
      end - 1,
      firstOf(firstLeaf + width / 2),
    )
    split(2 * node, firstLeaf, width / 2)
    split(2 * node + 1, firstLeaf + width / 2, width / 2)
  }
  split(1, 0, leaves)
  return tree
}

function extentAlong(
  coordinates: Float64Array,
  axis: number,
  first: number,
  end: number,
): [number, number] {
  let low = Infinity,
    high = -Infinity
  for (let at = 3 * first + axis; at < 3 * end; at += 3) {
    if (coordinates[at] < low) low = coordinates[at]
    if (coordinates[at] > high) high = coordinates[at]
  }
  return [low, high]
}

/** Hoare's selection: afterwards no point before `rank` lies above one from `rank` on. */
function select(
  { coordinates, order }: KdTree,
  axis: number,
  low: number,
  high: number,
  rank: number,
): void {
  while (low < high) {
    const pivot = coordinates[3 * (low + Math.floor(0.618 * (high - low))) + axis]
    let i = low,
      j = high
    while (i <= j) {
      while (coordinates[3 * i + axis] < pivot) i++
      while (coordinates[3 * j + axis] > pivot) j--
      if (i > j) break
      for (let component = 0; component < 3; component++) {
        const value = coordinates[3 * i + component]
        coordinates[3 * i + component] = coordinates[3 * j + component]
        coordinates[3 * j + component] = value
      }
      const index = order[i]
      order[i++] = order[j]
      order[j--] = index
    }
    if (j < rank) low = i
    if (rank < i) high = j
  }
}
