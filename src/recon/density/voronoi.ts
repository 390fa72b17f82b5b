// Density weights as the areas or volumes of Voronoi cells.
import {
  ballMeasure,
  distanceBetween,
  largestRadius,
  pointCount,
  type Points,
} from '../../numerics/points.ts'
import { range } from '../../numerics/statistics.ts'
import type { Cells, Rim } from '../../numerics/voronoi/cells.ts'
import { measureCells2d } from '../../numerics/voronoi/cells-2d.ts'
import { measureCells3d } from '../../numerics/voronoi/cells-3d.ts'
import { mergeCoincident } from '../../numerics/voronoi/coincident.ts'
import { continuations } from '../../numerics/voronoi/extension.ts'
import { fenceAround } from '../../numerics/voronoi/fence.ts'
import { buildKdTree, type KdTree } from '../../numerics/voronoi/kd-tree.ts'
import { InputError } from '../../scan/input-error.ts'
import { defineTask, mapInOrder, runnerFor, type Runner } from '../../work/task.ts'

export const EDGE_TREATMENTS = ['extend', 'none'] as const
export type EdgeTreatment = (typeof EDGE_TREATMENTS)[number]

/** As a share of the largest radius: closer than this, float32 cannot tell two samples apart. */
const COINCIDENT = 2e-7
const CELLS_PER_TASK = 40000
const NO_FENCE = new Float64Array(0)

export const cells3dTask = defineTask(
  'cells-3d',
  (input: { tree: KdTree; wanted: Uint32Array; rim: Rim }) =>
    measureCells3d(input.tree, input.wanted, input.rim),
)

/** The size of each sample's cell, in the units of k. `samples` is the length of one readout. */
export async function voronoiWeights(
  k: Points,
  samples: number,
  edge: EdgeTreatment,
  runner: Runner,
): Promise<Float64Array> {
  const radius = largestRadius(k)
  if (!(radius > 0))
    throw new InputError(
      'Every point of the trajectory is 0, so it has no cells.',
      'Check the trajectory.',
    )
  const layers = k.dimensions === 3 ? layersOf(k, samples, radius) : undefined
  if (layers) return stackWeights(k, samples, layers, edge, runner)
  const { distinct, indices } = mergeCoincident(k, COINCIDENT * radius)
  const everyCell = new Uint32Array(pointCount(distinct)).map((_, i) => i)
  const sizes =
    edge === 'none'
      ? (
          await measure(
            distinct,
            everyCell,
            { bound: 2 * radius, trusted: Infinity, fence: NO_FENCE },
            runner,
          )
        ).sizes
      : await extendedCells(k, samples, distinct, everyCell, runner)
  const sharers = new Uint32Array(sizes.length)
  for (const index of indices) sharers[index]++
  return new Float64Array(indices.length).map((_, i) => sizes[indices[i]] / sharers[indices[i]])
}

/** Extends the readouts, and goes on doubling the extension while it could still change a cell. */
async function extendedCells(
  k: Points,
  samples: number,
  distinct: Points,
  pending: Uint32Array,
  runner: Runner,
): Promise<Float64Array> {
  const radius = largestRadius(k)
  const ends = continuations(k, samples)
  const sizes = new Float64Array(pending.length)
  for (
    let extension = ends.length > 0 ? firstExtension(k, samples, radius) : 0;
    pending.length > 0;
    extension *= 2
  ) {
    const trusted = radius + extension
    const isLast = extension === 0 || extension >= radius
    const added = ends.flatMap((end) =>
      end(trusted).flatMap((point) => point.slice(0, k.dimensions)),
    )
    const coordinates = new Float64Array(distinct.coordinates.length + added.length)
    coordinates.set(distinct.coordinates)
    coordinates.set(added, distinct.coordinates.length)
    const points = mergeCoincident(
      { dimensions: k.dimensions, coordinates },
      COINCIDENT * radius,
    ).distinct
    const cells = await measure(
      points,
      pending,
      { bound: 2 * trusted, trusted, fence: isLast ? fenceAround(distinct) : NO_FENCE },
      runner,
    )
    pending.forEach((index, n) => (sizes[index] = cells.sizes[n]))
    pending = pending.filter((_, n) => !isLast && cells.reaches[n] > trusted)
  }
  return sizes
}

/** A few times the mean distance between readouts. */
function firstExtension(k: Points, samples: number, radius: number): number {
  let path = 0
  for (let i = 1; i < pointCount(k); i++) if (i % samples > 0) path += distanceBetween(k, i, i - 1)
  const gap = (ballMeasure(radius, k.dimensions) / path) ** (1 / (k.dimensions - 1))
  return Math.min(radius, (k.dimensions === 2 ? 10 : 3) * gap)
}

async function measure(
  points: Points,
  wanted: Uint32Array,
  rim: Rim,
  runner: Runner,
): Promise<Cells> {
  runner.progress('Voronoi cells', 0)
  if (points.dimensions === 2) return measureCells2d(points.coordinates, wanted, rim)
  const tree = buildKdTree(points.coordinates)
  const rankOf = new Int32Array(tree.order.length).fill(-1)
  wanted.forEach((index, n) => (rankOf[index] = n))
  const places = tree.order
    .map((_, place) => place)
    .filter((place) => rankOf[tree.order[place]] >= 0)
  const chunks = range(Math.ceil(places.length / CELLS_PER_TASK)).map((i) =>
    places.slice(i * CELLS_PER_TASK, (i + 1) * CELLS_PER_TASK),
  )
  const cells = { sizes: new Float64Array(wanted.length), reaches: new Float64Array(wanted.length) }
  let done = 0
  for await (const part of mapInOrder(
    runnerFor(runner, 50 * places.length),
    'Voronoi cells',
    cells3dTask,
    chunks.map((chunk) => ({ tree, wanted: chunk, rim })),
  )) {
    if (part.sizes.includes(-1))
      throw new InputError(
        'A Voronoi cell of this trajectory has thousands of faces, which is more than Stillscan can hold.',
        'Use --dcf pipe.',
      )
    part.sizes.forEach((size, n) => {
      const rank = rankOf[tree.order[places[done++]]]
      cells.sizes[rank] = size
      cells.reaches[rank] = part.reaches[n]
    })
  }
  return cells
}

/** The shots at each kz, rising, if every readout keeps to one kz: a stack of spirals or stars. */
function layersOf(
  { coordinates }: Points,
  samples: number,
  radius: number,
): { z: number; shots: number[] }[] | undefined {
  const tolerance = 1e-6 * radius
  const zOf = (shot: number): number => coordinates[3 * samples * shot + 2]
  for (let i = 0; 3 * i < coordinates.length; i++)
    if (Math.abs(coordinates[3 * i + 2] - zOf(Math.floor(i / samples))) > tolerance)
      return undefined
  const layers: { z: number; shots: number[] }[] = []
  for (const shot of range(coordinates.length / (3 * samples)).sort((a, b) => zOf(a) - zOf(b))) {
    const last = layers.at(-1)
    if (last && zOf(shot) - last.z <= tolerance) last.shots.push(shot)
    else layers.push({ z: zOf(shot), shots: [shot] })
  }
  return samples >= 8 ? layers : undefined
}

/** Each layer's areas times its thickness. A single layer has no thickness, and keeps its areas. */
async function stackWeights(
  k: Points,
  samples: number,
  layers: { z: number; shots: number[] }[],
  edge: EdgeTreatment,
  runner: Runner,
): Promise<Float64Array> {
  const weights = new Float64Array(pointCount(k))
  for (const [n, { shots }] of layers.entries()) {
    const [below, above] = [Math.max(0, n - 1), Math.min(layers.length - 1, n + 1)]
    const thickness = above > below ? (layers[above].z - layers[below].z) / (above - below) : 1
    const indices = shots.flatMap((shot) => range(samples).map((sample) => shot * samples + sample))
    const coordinates = new Float64Array(2 * indices.length).map(
      (_, i) => k.coordinates[3 * indices[i >> 1] + (i % 2)],
    )
    const areas = await voronoiWeights({ dimensions: 2, coordinates }, samples, edge, runner)
    indices.forEach((index, i) => (weights[index] = areas[i] * thickness))
  }
  return weights
}
