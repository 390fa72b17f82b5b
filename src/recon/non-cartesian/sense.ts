// SENSE for any trajectory, with coil maps from the samples near the centre of k-space.
import type { ComplexArray } from '../../numerics/complex.ts'
import { pointCount } from '../../numerics/points.ts'
import { product, range, rootMeanSquare, sum } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import type { TaskContext } from '../../work/task.ts'
import { solveSense, type SolverOptions } from '../iterative.ts'
import { noiseGauge } from '../noise-level.ts'
import { nufftOptions, WeightedGridding } from './gridding.ts'
import { jointMaps } from './joint-maps.ts'
import type { Sampling } from './sampling.ts'

interface SenseInput {
  gridding: WeightedGridding
  sampling: Sampling
  matrix: readonly number[]
  coils: readonly number[]
  /** Returns a new array. */
  samplesOf: (coil: number) => ComplexArray
}

/** The matrix on which the maps are fitted, by the number of dimensions. */
const COARSE = { 2: 48, 3: 24 }
/** The automatic weight, over the share of the gridded images' power that is noise. */
const RIDGE_PER_NOISE = 1.5

/** The one image as each coil sees it. */
export function senseImages(
  { gridding, sampling, matrix, coils, samplesOf }: SenseInput,
  options: SolverOptions,
  context: TaskContext,
): ComplexArray[] {
  const centre = centreOf(sampling, matrix)
  const coarse: ComplexArray[] = []
  const directs = coils.map((coil) => {
    const samples = samplesOf(coil)
    coarse.push(centre.image(samples))
    return gridding.image(samples)
  })
  const maps = jointMaps(centre.gridding, coarse, { matrix, shape: gridding.shape }, (share) =>
    context.progress('Coil maps', share),
  )
  const { iterations, lambda = RIDGE_PER_NOISE * noiseShare(gridding, directs) } = options
  return solveSense(gridding, [maps], directs, { iterations, lambda }, (share) =>
    context.progress('SENSE', share),
  )
}

function noiseShare({ normal, shape }: WeightedGridding, images: readonly ComplexArray[]): number {
  const gauge = noiseGauge(normal, shape)
  const noise = sum(images.map((image) => gauge(image).deviation ** 2))
  return noise / sum(images.map((image) => rootMeanSquare(image) ** 2)) || 0
}

/** The samples that fit on a coarse matrix over the same field of view. */
function centreOf(
  { placed, weights }: Sampling,
  matrix: readonly number[],
): { gridding: WeightedGridding; image(samples: ComplexArray): ComplexArray } {
  const { dimensions, coordinates } = placed
  const coarse = matrix.map((size) => Math.min(size, COARSE[dimensions]))
  const zooms = matrix.map((size, axis) => size / coarse[axis])
  const zoomed = (sample: number): number[] =>
    zooms.map((zoom, axis) => zoom * coordinates[sample * dimensions + axis])
  const kept = range(pointCount(placed)).filter(
    (i) => weights[i] > 0 && zoomed(i).every((k) => Math.abs(k) <= 0.5),
  )
  if (kept.length === 0)
    throw new InputError(
      'SENSE takes its coil maps from the centre of k-space, where this scan has no sample left.',
      'Use --method direct or --method tv.',
    )
  const gridding = new WeightedGridding(
    { dimensions, coordinates: Float64Array.from(kept.flatMap(zoomed)) },
    Float32Array.from(kept, (i) => weights[i] * product(zooms)),
    coarse,
    nufftOptions({ tolerance: 1e-2 }, dimensions),
  )
  const picked = (samples: ComplexArray): ComplexArray =>
    new Float32Array(2 * kept.length).map((_, i) => samples[2 * kept[i >> 1] + (i % 2)])
  return { gridding, image: (samples) => gridding.image(picked(samples)) }
}
