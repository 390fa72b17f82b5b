import type { ComplexArray } from '../../numerics/complex.ts'
import { product, range } from '../../numerics/statistics.ts'
import type { Group } from '../../scan/groups.ts'
import { InputError } from '../../scan/input-error.ts'
import { noMotion } from '../../scan/motion.ts'
import { note, warning } from '../../scan/notes.ts'
import { acquiredMatrix, expandMatrix, type CartesianScan, type Vec3 } from '../../scan/scan.ts'
import { collect, defineTask, mapInOrder, runnerFor, type Runner } from '../../work/task.ts'
import type { CoilImages, Job } from '../coil-images.ts'
import { coilSolver } from '../iterative.ts'
import type { Method, ReconOptions } from '../options.ts'
import { SMALLEST_CALIBRATION } from '../parallel/calibration.ts'
import { isIrregular } from '../parallel/grappa-patterns.ts'
import { directCoilTask, directMagnitude, type CoilInput } from './direct.ts'
import { cartesianEncoding } from './encoding.ts'
import { gridKspace, gridShape, gridToOutput, gridTransforms, gridWeights } from './grid.ts'
import { planLines } from './lines.ts'
import { fillFromMirror } from './partial-fourier.ts'
import { completeKspace, hasCalibration, planePattern, type PlaneMethod } from './planes.ts'
import { skipsLines, withShortGapsFilled } from './skipped-lines.ts'

interface FinishInput extends CoilInput {
  weights: Float32Array
  options: ReconOptions
  /** The coil's k-space, where parallel imaging has already been at work on it. */
  kspace?: ComplexArray
}

export const gridCoilTask = defineTask(
  'cartesian-grid',
  ({ scan, plan, coil }: CoilInput, { files }) => gridKspace(scan, files, plan, coil),
)

export const finishCoilTask = defineTask('cartesian-finish', (input: FinishInput, context) => {
  const { scan, weights, options } = input
  const { method, fill } = options
  const shape = gridShape(scan)
  let kspace = input.kspace ?? gridKspace(scan, context.files, input.plan, input.coil)
  if (fill === 'conjugate' || fill === 'homodyne' || fill === 'pocs')
    kspace = fillFromMirror(
      fill,
      kspace,
      weights,
      shape,
      gridTransforms(shape),
      method === 'direct' ? options.iterations : undefined,
    )
  if (method === 'cg' || method === 'tv') {
    const known = new Float32Array(weights.length).map((_, i) =>
      fill === 'zero' || (kspace[2 * i] === 0 && kspace[2 * i + 1] === 0) ? weights[i] : 1,
    )
    const transforms = gridTransforms(shape)
    const solve = coilSolver(method, cartesianEncoding(shape, known, transforms), options)
    kspace = transforms.toKspace.apply(
      solve(transforms.toImage.apply(kspace), (share) => context.progress('Iterating', share)),
    )
  }
  return gridToOutput(scan.axes, input.matrix).apply(kspace)
})

export function cartesianCoilImages(job: Job<CartesianScan>): CoilImages {
  const matrix = expandMatrix(job.options.matrix, acquiredMatrix(job.scan))
  const {
    scan,
    motion,
    options: { method, fill = 'zero' },
  } = job
  const methodOf = (group: Group): Method => method ?? defaultMethod(job, group, matrix)
  return {
    matrix,
    of: (group, runner = job.runner) =>
      imagesOf({ ...job, runner }, group, matrix, methodOf(group)),
    magnitude: (group, runner) =>
      fill === 'zero' && methodOf(group) === 'direct'
        ? directMagnitude({ scan, plan: planLines(scan, group.profiles, motion), matrix }, runner)
        : undefined,
  }
}

async function* imagesOf(
  job: Job<CartesianScan>,
  group: Group,
  matrix: Vec3,
  method: Method,
): AsyncGenerator<ComplexArray> {
  const {
    scan,
    motion,
    options: { fill = 'zero' },
  } = job
  const plan = planLines(scan, group.profiles, motion)
  const inputs = range(scan.coils).map((coil) => ({ scan, plan, coil, matrix }))
  const voxels = scan.coils * Math.max(product(matrix), product(gridShape(scan)))
  if ((method === 'direct' && fill === 'zero') || plan.profiles.length === 0) {
    yield* mapInOrder(runnerFor(job.runner, voxels), 'Reconstructing', directCoilTask, inputs)
    return
  }
  const transformsEach = method === 'cg' || method === 'tv' ? 60 : fill === 'pocs' ? 20 : 2
  const runner = runnerFor(job.runner, transformsEach * voxels)
  const measured = gridWeights(scan, runner.files, plan)
  const parallel =
    method === 'sense' || method === 'grappa' ? method : fill === 'parallel' ? 'fill' : undefined
  const completed = parallel && (await completeCoils(job, parallel, inputs, measured, runner))
  const weights = completed ? withShortGapsFilled(measured, gridShape(scan)) : measured
  const options = { ...job.options, method, fill }
  yield* mapInOrder(
    runner,
    'Reconstructing',
    finishCoilTask,
    inputs.map((input, coil) => ({ ...input, weights, options, kspace: completed?.[coil] })),
  )
}

function defaultMethod(
  { scan, runner, notes }: Job<CartesianScan>,
  group: Group,
  matrix: Vec3,
): Method {
  const plan = planLines(scan, group.profiles, noMotion(scan.profiles.count))
  // A volume's pattern lies in ky–kz, so one column of it is enough.
  const [x, y, z] = scan.axes
  const thin: CartesianScan =
    z.period > 1 && !scan.zerosAreGaps ? { ...scan, axes: [{ ...x, pixels: 1 }, y, z] } : scan
  const pattern = planePattern(gridWeights(thin, runner.files, plan), gridShape(thin))
  if (!skipsLines(pattern.weights, pattern.size)) return 'direct'
  if (scan.coils > 1 && hasCalibration(pattern)) {
    const isRandom = isIrregular(Uint8Array.from(pattern.weights, Math.sign), pattern.size)
    const cause = isRandom ? 'in no regular pattern, so SENSE' : 'for parallel imaging, so GRAPPA'
    notes.push(note(`${scan.name} skips lines ${cause} fills them. --method overrides this.`))
    return isRandom ? 'sense' : 'grappa'
  }
  notes.push(
    warning(
      `${scan.name} skips lines but has ${scan.coils > 1 ? 'no fully sampled centre to calibrate on' : 'only one coil'}, so the image is aliased.`,
    ),
  )
  return 'direct'
}

async function completeCoils(
  { scan, options, runner: solvers }: Job<CartesianScan>,
  method: PlaneMethod,
  inputs: CoilInput[],
  weights: Float32Array,
  runner: Runner,
): Promise<ComplexArray[]> {
  const shape = gridShape(scan)
  const pattern = planePattern(weights, shape)
  if (scan.coils < 2)
    throw new InputError(
      `${scan.name} has one coil, and parallel imaging needs several.`,
      'Use --fill pocs or --method tv.',
    )
  if (!hasCalibration(pattern)) {
    throw new InputError(
      `Parallel imaging needs at least ${SMALLEST_CALIBRATION} neighbouring lines at the centre of k-space, and in ${scan.name} they are skipped or masked.`,
      'Use --method direct with another --fill, or --motion shift in place of a mask.',
    )
  }
  const kspace = await collect(mapInOrder(runner, 'Reading', gridCoilTask, inputs))
  await completeKspace(method, kspace, pattern, shape, options, solvers)
  return kspace
}
