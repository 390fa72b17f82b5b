// Density weights as the areas or volumes of Voronoi cells.
import {
  ballMeasure,
  distanceBetween,
  largestRadius,
  pointCount,
  type Points,
} from '../../numerics/points.ts'
import { range } from '../../numerics/statistics.ts'
import { mergeCoincident } from '../../numerics/voronoi/coincident.ts'
import { continuations, withContinuations } from '../../numerics/voronoi/extension.ts'
import { fenceAround } from '../../numerics/voronoi/fence.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Runner } from '../../work/task.ts'
import { layersOf, type Layer } from './layers.ts'
import { measureCells } from './measure-cells.ts'

export const EDGE_TREATMENTS = ['extend', 'none'] as const
export type EdgeTreatment = (typeof EDGE_TREATMENTS)[number]

/** As a share of the largest radius: closer than this, float32 cannot tell two samples apart. */
const COINCIDENT = 2e-7
const NO_FENCE = new Float64Array(0)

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
          await measureCells(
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
    const points = withContinuations(distinct, ends, trusted, COINCIDENT * radius)
    const cells = await measureCells(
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

/** Each layer's areas times its thickness. A single layer has no thickness, and keeps its areas. */
async function stackWeights(
  k: Points,
  samples: number,
  layers: Layer[],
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
