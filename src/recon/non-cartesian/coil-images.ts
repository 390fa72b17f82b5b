import type { ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { gridSize, nufftShape, type NufftOptions } from '../../numerics/nufft/nufft.ts'
import { product, range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { note } from '../../scan/notes.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import {
  defineTask,
  inlineRunner,
  mapInOrder,
  runnerFor,
  type Runner,
  type TaskContext,
} from '../../work/task.ts'
import type { CoilImages, Job } from '../coil-images.ts'
import { coilSolver, solveSense } from '../iterative.ts'
import type { ReconOptions } from '../options.ts'
import { ESPIRIT_REGION, espiritMaps } from '../parallel/espirit.ts'
import { localMaps } from '../parallel/local-maps.ts'
import { nufftOptions, WeightedGridding } from './gridding.ts'
import { encodedMatrix, samplingOf, type Sampling } from './sampling.ts'
import { correctedSamples } from './shots.ts'

interface GridInput {
  scan: NonCartesianScan
  sampling: Sampling
  nufft: NufftOptions
  options: ReconOptions
  coils: number[]
}

/** The coils of one task share a plan, and their images wait in memory together. */
const VOXELS_PER_TASK = 2 ** 24

export const gridCoilsTask = defineTask('grid-coils', gridCoils)

function gridCoils(
  { scan, sampling, nufft, options, coils }: GridInput,
  context: TaskContext,
): ComplexArray[] {
  const { method = 'direct' } = options
  const read = sampleReader(scan, context.files)
  const gridding = new WeightedGridding(
    sampling.placed,
    sampling.weights,
    encodedMatrix(scan),
    nufft,
    sampling.method === 'post',
  )
  const solve =
    method === 'cg' || method === 'tv' ? coilSolver(method, gridding, options) : undefined
  const images = coils.map((coil, n) => {
    const direct = gridding.image(correctedSamples(scan, read, sampling, coil))
    return (
      solve?.(direct, (share) => context.progress('Iterating', (n + share) / coils.length)) ??
      direct
    )
  })
  if (method !== 'sense') return images
  return solveSense(gridding, mapsOf(images, gridding.shape), images, options, (share) =>
    context.progress('SENSE', share),
  )
}

/** ESPIRiT on the centre of the gridded k-space. A volume takes its maps from the local covariance. */
function mapsOf(images: ComplexArray[], shape: number[]): ComplexArray[] {
  if (images.length === 1) return [images[0].map((_, i) => 1 - (i % 2))]
  if (shape.length === 3) return localMaps(images, shape)
  const [width, height] = ESPIRIT_REGION.map((size, axis) => Math.min(size, shape[axis]))
  const toCentre = new Fourier(
    [width, height].map((count, axis) => ({
      from: centred(shape[axis]),
      to: centred(count),
      period: shape[axis],
      sign: -1,
    })),
  )
  return espiritMaps(
    images.map((image) => toCentre.apply(image)),
    width,
    { left: 0, top: 0, width, height },
    [shape[0], shape[1]],
  )
}

export function nonCartesianCoilImages(job: Job<NonCartesianScan>): CoilImages {
  const { scan, options, notes } = job
  const { method = 'direct', fill = 'zero' } = options
  if (method === 'grappa')
    throw new InputError(
      `GRAPPA needs a Cartesian scan, and ${scan.name} is not one.`,
      'Use --method sense.',
    )
  if (fill !== 'zero')
    throw new InputError(
      `--fill ${fill} needs a Cartesian scan, and ${scan.name} is not one.`,
      'Use --method tv or --method sense to make up for missing shots.',
    )
  if (method !== 'direct' && options.dcf === 'post')
    throw new InputError(
      `--method ${method} needs a weight for each sample, which --dcf post does not give.`,
      'Use --dcf voronoi or --dcf pipe.',
    )
  if (method === 'sense' && scan.coils === 1)
    notes.push(note(`${scan.name} has one coil, so SENSE is plain least squares.`))
  const nufft = nufftOptions(options, scan.trajectory.dimensions, notes)
  const [x, y, z = 1] = nufftShape(encodedMatrix(scan), nufft)
  const sample = samplingOf(job)
  async function* imagesOf(profiles: Uint32Array, outer: Runner): AsyncGenerator<ComplexArray> {
    if (!profiles.some((p) => job.motion.weights[p] > 0)) {
      yield* range(scan.coils).map(() => new Float32Array(2 * x * y * z))
      return
    }
    const input = { scan, sampling: await sample(profiles), nufft, options }
    const operations =
      scan.coils * product(gridSize(encodedMatrix(scan), nufft)) * (method === 'direct' ? 0.2 : 20)
    const runner = scan.coils > 1 ? runnerFor(outer, operations) : inlineRunner(outer)
    const perTask =
      method === 'sense'
        ? scan.coils
        : Math.max(
            1,
            Math.min(
              Math.ceil(scan.coils / (method === 'direct' ? runner.threads : scan.coils)),
              Math.floor(VOXELS_PER_TASK / (x * y * z)),
            ),
          )
    const inputs = range(Math.ceil(scan.coils / perTask)).map((n) => ({
      ...input,
      coils: range(scan.coils).slice(n * perTask, (n + 1) * perTask),
    }))
    if (inputs.length === 1) yield* gridCoils(inputs[0], outer)
    else
      for await (const images of mapInOrder(
        runner,
        method === 'direct' ? 'Gridding' : 'Iterating',
        gridCoilsTask,
        inputs,
      ))
        yield* images
  }
  return { matrix: [x, y, z], of: (group, runner = job.runner) => imagesOf(group.profiles, runner) }
}
