// Chooses the density weights, and puts them all on one scale: areas in cycles per pixel.
import { scale } from '../../numerics/complex.ts'
import {
  largestRadius,
  pointCount,
  radiusOf,
  reachAlongAxes,
  type Points,
} from '../../numerics/points.ts'
import { product } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Runner } from '../../work/task.ts'
import type { DensityMethod, EdgeTreatment } from '../options.ts'
import { pipeMenonWeights } from './on-grid.ts'
import { voronoiWeights } from './voronoi.ts'

interface DensityInput {
  k: Points
  samples: number
  matrix: readonly number[]
  /** One for each shot, from 0 to 1. */
  shotWeights: Float32Array
  /** 1 for each sample within ±0.5, else 0. */
  inside: Float32Array
  /** `k`, with the samples outside moved to 0. */
  placed: Points
  fileWeights?: Float32Array
  edge: EdgeTreatment
}

/**
 * A shot with no more weight than this gives its cells to its neighbours. Chosen: it is all but
 * dropped.
 */
const HOLDS_CELLS = 0.1
const OTHER_WEIGHTS = [change('Use Voronoi cells', { dcf: 'voronoi' }), ...ask('weights')]

/**
 * The weight wⱼ of each sample in the gridding sum m(x) = Σ wⱼ·sⱼ·exp(2πi·kⱼ·x): the area of
 * k-space that it stands for, times the weight of its shot. With `post` the weights are only those
 * of the shots, and the grid is compensated later.
 */
export async function densityWeights(
  method: DensityMethod,
  input: DensityInput,
  runner: Runner,
): Promise<Float32Array> {
  const { k, samples, shotWeights, inside, fileWeights } = input
  const timesPlain = (weights: ArrayLike<number>): Float32Array => {
    const result = new Float32Array(inside.length)
    for (let i = 0; i < result.length; i++)
      result[i] = inside[i] * shotWeights[Math.floor(i / samples)] * weights[i]
    return result
  }
  switch (method) {
    case 'post':
      return timesPlain(inside)
    case 'none':
      return timesPlain(evenWeights(k, input.matrix, inside))
    case 'pipe':
      return timesPlain(
        pipeMenonWeights(
          input.placed,
          input.matrix,
          timesPlain(inside).map((weight) => (weight > HOLDS_CELLS ? 1 : 0)),
          runner,
        ),
      )
    case 'voronoi':
      return timesPlain(await cellsOfKeptShots(input, runner))
    case 'file':
      if (!fileWeights)
        throw new InputError(
          'The scan has no density weights of its own.',
          'Give them with --weights, or use --dcf voronoi.',
          OTHER_WEIGHTS,
        )
      return timesPlain(asAreas(k, fileWeights))
  }
}

async function cellsOfKeptShots(
  { k, samples, shotWeights, edge }: DensityInput,
  runner: Runner,
): Promise<Float64Array> {
  const kept = Array.from(shotWeights.keys()).filter((shot) => shotWeights[shot] > HOLDS_CELLS)
  if (kept.length === shotWeights.length || kept.length === 0)
    return voronoiWeights(k, samples, edge, runner)
  const length = samples * k.dimensions
  const coordinates = new Float64Array(kept.length * length)
  kept.forEach((shot, n) =>
    coordinates.set(k.coordinates.subarray(shot * length, (shot + 1) * length), n * length),
  )
  const cells = await voronoiWeights(
    { dimensions: k.dimensions, coordinates },
    samples,
    edge,
    runner,
  )
  const all = new Float64Array(pointCount(k))
  kept.forEach((shot, n) => all.set(cells.subarray(n * samples, (n + 1) * samples), shot * samples))
  return all
}

/** Scales a file's weights to areas in k-space. Weights that already are stay exactly as they are. */
function asAreas(k: Points, weights: Float32Array): Float32Array {
  const reach = reachAlongAxes(k)
  const radius = largestRadius(k)
  const widths = reach.map((value) => (value < 0.8 * radius ? value : Math.max(...reach)) / 6)
  const factor = gaussianFactor(k, weights, widths)
  if (!(factor > 0 && Number.isFinite(factor)))
    throw new InputError(
      'The density weights are 0 or negative around the centre of k-space.',
      'Check them, or use --dcf voronoi.',
      OTHER_WEIGHTS,
    )
  return Math.abs(factor - 1) < 0.02 ? weights : scale(weights.slice(), factor)
}

/** One weight for all samples that are `inside`: the one that keeps the image's mean brightness. */
export function evenWeights(
  k: Points,
  matrix: readonly number[],
  inside: Float32Array,
): Float32Array {
  let nearest = Infinity
  for (let i = 0; i < inside.length; i++) nearest = Math.min(nearest, radiusOf(k, i))
  const widths = matrix.map((size) => Math.max(0.5 / size, nearest))
  const factor = gaussianFactor(k, inside, widths)
  return inside.map((flag) => flag * factor)
}

/** What the weights must be multiplied by to integrate a Gaussian around k = 0, as true areas do. */
function gaussianFactor(k: Points, weights: Float32Array, widths: readonly number[]): number {
  let total = 0
  for (let i = 0; i < weights.length; i++) {
    let square = 0
    for (let axis = 0; axis < k.dimensions; axis++)
      square += (k.coordinates[i * k.dimensions + axis] / widths[axis]) ** 2
    total += weights[i] * Math.exp(-square / 2)
  }
  return product(widths.map((width) => Math.sqrt(2 * Math.PI) * width)) / total
}
