// Measures chosen Voronoi cells, on the workers if they are in 3D.
import type { Points } from '../../numerics/points.ts'
import { range } from '../../numerics/statistics.ts'
import type { Cells, Rim } from '../../numerics/voronoi/cells.ts'
import { measureCells2d } from '../../numerics/voronoi/cells-2d.ts'
import { measureCells3d } from '../../numerics/voronoi/cells-3d.ts'
import { buildKdTree, type KdTree } from '../../numerics/voronoi/kd-tree.ts'
import { defineTask, mapInOrder, runnerFor, type Runner } from '../../work/task.ts'

/** Every task gets a copy of the whole tree. Chosen as just enough to show progress. */
const TASKS_PER_THREAD = 3
/**
 * Tasks take blocks of this many neighbouring cells in turn. Chosen small enough to even out their
 * work.
 */
const BLOCK = 4096

export const cells3dTask = defineTask(
  'cells-3d',
  ({ tree, places, rim }: { tree: KdTree; places: Uint32Array; rim: Rim }, context) =>
    measureCells3d(tree, places, rim, BLOCK, (share) => context.progress('Voronoi cells', share)),
)

/** The size and the reach of the wanted points' Voronoi cells. In 3D the workers share them out. */
export async function measureCells(
  points: Points,
  wanted: Uint32Array,
  rim: Rim,
  outer: Runner,
): Promise<Cells> {
  outer.progress('Voronoi cells', 0)
  if (points.dimensions === 2) return measureCells2d(points.coordinates, wanted, rim)
  const tree = buildKdTree(points.coordinates)
  const rankOf = new Int32Array(tree.order.length).fill(-1)
  wanted.forEach((index, n) => (rankOf[index] = n))
  const all = tree.order.map((_, place) => place).filter((place) => rankOf[tree.order[place]] >= 0)
  const runner = runnerFor(outer, 100 * all.length)
  const tasks = Math.min(Math.ceil(all.length / BLOCK), TASKS_PER_THREAD * runner.threads)
  const inputs = range(tasks).map((task) => {
    return { tree, rim, places: all.filter((_, n) => Math.floor(n / BLOCK) % tasks === task) }
  })
  const cells = { sizes: new Float64Array(wanted.length), reaches: new Float64Array(wanted.length) }
  let task = 0
  for await (const part of mapInOrder(runner, 'Voronoi cells', cells3dTask, inputs)) {
    inputs[task++].places.forEach((place, n) => {
      cells.sizes[rankOf[tree.order[place]]] = part.sizes[n]
      cells.reaches[rankOf[tree.order[place]]] = part.reaches[n]
    })
  }
  return cells
}
