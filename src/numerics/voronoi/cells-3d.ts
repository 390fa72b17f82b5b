import { Workspace } from '../kernels/workspace.ts'
import type { Cells, Rim } from './cells.ts'
import type { KdTree } from './kd-tree.ts'

/**
 * The volume and the reach of the Voronoi cells of the points at `places` in the tree's order. Each
 * `block` of them starts afresh, so the result does not depend on how the blocks are shared out.
 */
export function measureCells3d(
  tree: KdTree,
  places: Uint32Array,
  { bound, trusted, fence }: Rim,
  block: number,
  report: (share: number) => void,
): Cells {
  const space = new Workspace()
  const results = space.allocate(16 * places.length)
  const [points, boxes, planes, wanted] = [tree.coordinates, tree.boxes, fence, places].map(
    (values) => space.store(values),
  )
  for (let first = 0; first < places.length; first += block) {
    report(first / places.length)
    space.kernels.measureCells(
      points,
      tree.order.length,
      boxes,
      tree.leaves,
      bound,
      trusted,
      planes,
      fence.length / 4,
      wanted + 4 * first,
      Math.min(block, places.length - first),
      results + 16 * first,
    )
  }
  const pairs = space.doubles(results, 2 * places.length)
  const column = (offset: number): Float64Array =>
    new Float64Array(places.length).map((_, i) => pairs[2 * i + offset])
  return { sizes: column(0), reaches: column(1) }
}
