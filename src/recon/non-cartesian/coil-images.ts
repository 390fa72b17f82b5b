import type { ComplexArray } from '../../numerics/complex.ts'
import { gridSize, nufftShape, type NufftOptions } from '../../numerics/nufft/nufft.ts'
import { clamp, product, range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { note } from '../../scan/notes.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import {
  defineTask,
  mapInOrder,
  runnerFor,
  type Runner,
  type TaskContext,
} from '../../work/task.ts'
import type { CoilImages, Job } from '../coil-images.ts'
import { coilSolver } from '../iterative.ts'
import type { Method, ReconOptions } from '../options.ts'
import { nufftOptions, WeightedGridding } from './gridding.ts'
import { encodedMatrix, samplingOf, type Sampling } from './sampling.ts'
import { senseImages } from './sense.ts'
import { correctedSamples } from './readouts.ts'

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
  const matrix = encodedMatrix(scan)
  const gridding = new WeightedGridding(
    sampling.placed,
    sampling.weights,
    matrix,
    nufft,
    sampling.method === 'post',
  )
  const samplesOf = (coil: number): ComplexArray => correctedSamples(scan, read, sampling, coil)
  if (method === 'sense' && scan.coils > 1)
    return senseImages({ gridding, sampling, samplesOf, coils, matrix }, options, context)
  const solve =
    method === 'direct' ? undefined : coilSolver(method === 'tv' ? 'tv' : 'cg', gridding, options)
  return coils.map((coil, n) => {
    const report = (share: number): void =>
      context.progress(solve ? 'Iterating' : 'Gridding', (n + share) / coils.length)
    report(0)
    const direct = gridding.image(samplesOf(coil))
    return solve?.(direct, report) ?? direct
  })
}

export function nonCartesianCoilImages(job: Job<NonCartesianScan>): CoilImages {
  const { scan, options, notes } = job
  const { method = 'direct' } = options
  checkOptions(job)
  const nufft = nufftOptions(options, scan.trajectory.dimensions, notes)
  const [x, y, z = 1] = nufftShape(encodedMatrix(scan), nufft)
  const cells = product(gridSize(encodedMatrix(scan), nufft))
  const operations = scan.coils * cells * (method === 'direct' ? 0.2 : 20)
  const sample = samplingOf(job)
  async function* imagesOf(profiles: Uint32Array, outer: Runner): AsyncGenerator<ComplexArray> {
    if (!profiles.some((p) => job.motion.weights[p] > 0)) {
      yield* range(scan.coils).map(() => new Float32Array(2 * x * y * z))
      return
    }
    const input = { scan, sampling: await sample(profiles), nufft, options }
    const runner = runnerFor(outer, operations)
    const batches = coilBatches(scan.coils, method, x * y * z, runner.threads)
    const inputs = batches.map((coils) => ({ ...input, coils }))
    const stage = method === 'direct' ? 'Gridding' : 'Iterating'
    if (inputs.length === 1) yield* gridCoils(inputs[0], outer)
    else for await (const images of mapInOrder(runner, stage, gridCoilsTask, inputs)) yield* images
  }
  return { matrix: [x, y, z], of: (group, runner = job.runner) => imagesOf(group.profiles, runner) }
}

/** SENSE needs all coils at once. Iterations go out in a few batches a thread, to show progress. */
function coilBatches(coils: number, method: Method, voxels: number, threads: number): number[][] {
  if (method === 'sense') return [range(coils)]
  const batches = method === 'direct' || threads === 1 ? threads : 2 * threads
  const size = clamp(Math.floor(VOXELS_PER_TASK / voxels), 1, Math.ceil(coils / batches))
  return range(Math.ceil(coils / size)).map((n) => range(coils).slice(n * size, (n + 1) * size))
}

function checkOptions({ scan, options, notes }: Job): void {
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
}
