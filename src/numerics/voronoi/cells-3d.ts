import { Workspace } from '../kernels/workspace.ts'
import type { Cells, Rim } from './cells.ts'
import type { KdTree } from './kd-tree.ts'

/** The cells of the points at the `wanted` places in the tree's order. */
export function measureCells3d(
  tree: KdTree,
  wanted: Uint32Array,
  { bound, trusted, fence }: Rim,
): Cells {
  const space = new Workspace()
  const results = space.allocate(16 * wanted.length)
  space.kernels.measureCells(
    space.store(tree.coordinates),
    tree.order.length,
    space.store(tree.boxes),
    tree.leaves,
    bound,
    trusted,
    space.store(fence),
    fence.length / 4,
    space.store(wanted),
    wanted.length,
    results,
  )
  const pairs = space.doubles(results, 2 * wanted.length)
  const column = (offset: number): Float64Array =>
    new Float64Array(wanted.length).map((_, i) => pairs[2 * i + offset])
  return { sizes: column(0), reaches: column(1) }
}
