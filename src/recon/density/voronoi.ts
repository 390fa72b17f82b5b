// Density weights as the areas or volumes of Voronoi cells.
import {
  ballMeasure,
  distanceBetween,
  largestRadius,
  pointCount,
  type Points,
} from '../../numerics/points.ts'
import type { Cells } from '../../numerics/voronoi/cells.ts'
import { mergeCoincident } from '../../numerics/voronoi/coincident.ts'
import { continuations, withContinuations } from '../../numerics/voronoi/extension.ts'
import { fenceAround } from '../../numerics/voronoi/fence.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Runner } from '../../work/task.ts'
import type { EdgeTreatment } from '../options.ts'
import { layersOf, stackWeights } from './layers.ts'
import { measureCells } from './measure-cells.ts'

/**
 * Samples closer than this share of the largest radius are one. It is about two steps of a float32.
 */
const COINCIDENT = 2e-7
const NO_FENCE = new Float64Array(0)

/**
 * Density weights as the area or volume of each sample's Voronoi cell, in the units of k (Rasche et
 * al., 1999). Samples that coincide share their cell equally. With `extend`, the readouts are
 * continued to close the cells at the rim. `samples` is the length of one readout.
 */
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
  if (layers)
    return stackWeights(k, samples, layers, (layer) => voronoiWeights(layer, samples, edge, runner))
  if (edge === 'none') return (await unextendedCells(k, () => true, runner)).sizes
  const { distinct, indices } = mergeCoincident(k, COINCIDENT * radius)
  return shareOut(await extendedCells(k, samples, distinct, runner), indices)
}

/**
 * The Voronoi cells of the samples as they are, with no readout continued, so that those at the rim
 * come out far too large. Samples that are not wanted get 0.
 */
export async function unextendedCells(
  k: Points,
  isWanted: (sample: number) => boolean,
  runner: Runner,
): Promise<Cells> {
  const radius = largestRadius(k)
  const { distinct, indices } = mergeCoincident(k, COINCIDENT * radius)
  const flags = new Uint8Array(pointCount(distinct))
  indices.forEach((index, sample) => (flags[index] ||= Number(isWanted(sample))))
  const wanted = everyIndex(distinct).filter((index) => flags[index])
  const rim = { bound: 2 * radius, trusted: Infinity, fence: NO_FENCE }
  const cells = await measureCells(distinct, wanted, rim, runner)
  const [sizes, reaches] = [cells.sizes, cells.reaches].map((values) => {
    const all = new Float64Array(flags.length)
    wanted.forEach((index, n) => (all[index] = values[n]))
    return all
  })
  return {
    sizes: shareOut(sizes, indices),
    reaches: new Float64Array(indices.length).map((_, i) => reaches[indices[i]]),
  }
}

function everyIndex(points: Points): Uint32Array {
  const indices = new Uint32Array(pointCount(points))
  for (let i = 0; i < indices.length; i++) indices[i] = i
  return indices
}

/** Samples that coincide get equal parts of their cell. */
function shareOut(sizes: Float64Array, indices: Uint32Array): Float64Array {
  const sharers = new Uint32Array(sizes.length)
  const shares = new Float64Array(indices.length)
  for (let i = 0; i < indices.length; i++) sharers[indices[i]]++
  for (let i = 0; i < indices.length; i++) shares[i] = sizes[indices[i]] / sharers[indices[i]]
  return shares
}

/** Extends the readouts, and goes on doubling the extension while it could still change a cell. */
async function extendedCells(
  k: Points,
  samples: number,
  distinct: Points,
  runner: Runner,
): Promise<Float64Array> {
  const radius = largestRadius(k)
  const ends = continuations(k, samples)
  let pending = everyIndex(distinct)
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
    let open = 0
    for (let n = 0; n < pending.length; n++) {
      sizes[pending[n]] = cells.sizes[n]
      if (!isLast && cells.reaches[n] > trusted) pending[open++] = pending[n]
    }
    pending = pending.subarray(0, open)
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
