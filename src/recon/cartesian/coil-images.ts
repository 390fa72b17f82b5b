import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { product, range } from '../../numerics/statistics.ts'
import type { Group } from '../../scan/groups.ts'
import { InputError } from '../../scan/input-error.ts'
import { hasTurns, noMotion, type Motion } from '../../scan/motion.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import { collect, mapInOrder, runnerFor, type Runner } from '../../work/task.ts'
import type { CoilImages, Job } from '../job.ts'
import { modelledImages } from '../modelled.ts'
import { SMALLEST_CALIBRATION } from '../parallel/calibration.ts'
import { directCoilTask, directMagnitudes, type CoilInput } from './direct.ts'
import { lineEquations } from './equations.ts'
import { finishCoil, finishCoilTask, gridCoilTask } from './finish.ts'
import { gridShape, gridTransforms, gridWeights } from './grid.ts'
import { planLines } from './lines.ts'
import {
  completeKspace,
  hasCalibration,
  planePattern,
  type GridKspace,
  type PlaneMethod,
} from './planes.ts'
import {
  onSmallGrid,
  patternOf,
  referenceEquations,
  referenceFor,
  type Reference,
} from './reference.ts'
import { outlineOf, withShortGapsFilled } from './skipped-lines.ts'

/**
 * Chooses how the coils' images of a Cartesian scan are made. While the lines stay on their grid, a
 * shift is undone by a phase on each line, and an FFT, a fill or parallel imaging follows. Turns,
 * warps, fixed coils and given maps need the forward model.
 */
export function cartesianCoilImages(job: Job<CartesianScan>): CoilImages {
  const {
    scan,
    plan: { motion, matrix, solver, coils },
  } = job
  // Moving the samples keeps the lines on their grid, unless they turn.
  const staysOnGrid =
    !hasTurns(scan, motion) && !motion.fields && !coils.fixed && coils.maps !== 'given'
  const solvesWhole = coils.maps !== 'none' && solver.method !== 'sense'
  const hasOneCoil = solver.method === 'sense' && coils.maps === 'none'
  const imagesOf = staysOnGrid && !solvesWhole && !hasOneCoil ? imagesOnGrid : imagesFromModel
  return {
    of: (group, runner = job.runner) => imagesOf({ ...job, runner }, group),
    magnitudes: (groups) =>
      staysOnGrid && solver.fill === 'zero' && solver.methods.every((each) => each === 'direct')
        ? directMagnitudes(
            scan,
            groups.map(({ profiles }) => planLines(scan, profiles, motion)),
            matrix,
            job.runner,
          )
        : undefined,
  }
}

async function* imagesOnGrid(job: Job<CartesianScan>, group: Group): AsyncGenerator<ComplexArray> {
  const {
    scan,
    plan: { motion, matrix, solver },
  } = job
  const { fill } = solver
  const method = solver.methods[group.index]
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
  const reference = parallel && referenceFor(scan, group, runner.files)
  if (parallel && parallel !== 'grappa' && !reference && hasGappedCentre(job, group, measured))
    return yield* imagesFromModel(withSense(job), group)
  const completed =
    parallel && (await completeCoils(job, parallel, inputs, measured, reference, runner))
  const weights = completed ? withShortGapsFilled(measured, gridShape(scan)) : measured
  yield* mapInOrder(
    runner,
    'Reconstructing',
    finishCoilTask,
    inputs.map((input, coil) => ({
      ...input,
      weights,
      solver: { ...solver, method },
      kspace: completed?.[coil],
    })),
  )
}

/** True if dropped shots have left short gaps in a centre that was taken in full. The joint fit bridges them. */
function hasGappedCentre(
  { scan, runner }: Job<CartesianScan>,
  group: Group,
  measured: Float32Array,
): boolean {
  const shape = gridShape(scan)
  const calibrates = (weights: Float32Array): boolean =>
    hasCalibration(planePattern(weights, shape))
  if (calibrates(measured) || !calibrates(withShortGapsFilled(measured, shape))) return false
  return hasCalibration(patternOf(scan, group.profiles, runner.files))
}

function withSense(job: Job<CartesianScan>): Job<CartesianScan> {
  const { solver, coils } = job.plan
  const methods = solver.methods.map(() => 'sense' as const)
  return {
    ...job,
    plan: { ...job.plan, solver: { ...solver, methods }, coils: { ...coils, maps: 'data' } },
  }
}

async function* imagesFromModel(
  job: Job<CartesianScan>,
  group: Group,
): AsyncGenerator<ComplexArray> {
  const { scan, runner, plan } = job
  const open = lineEquations(scan, group.profiles, plan.motion, runner.files)
  if (open.profiles.length === 0) return yield* imagesOnGrid(job, group)
  const finish = modelFinisher(job, group)
  const reference =
    plan.coils.maps === 'data' ? referenceEquations(scan, group, runner.files) : undefined
  yield* modelledImages(job, group, open, { reference, finish })
}

/**
 * Returns the step from a coil's image on the model's grid to the output: back to k-space, through
 * the plan's fill, and on to the output's matrix.
 */
export function modelFinisher(
  { scan, runner, plan: { motion, matrix, solver, coils } }: Job<CartesianScan>,
  group: Group,
): (image: ComplexArray) => ComplexArray {
  const shape = gridShape(scan)
  const weightsUnder = (own: Motion): Float32Array =>
    gridWeights(scan, runner.files, planLines(scan, group.profiles, own))
  // What the model makes of k-space far from any line is a guess. A fill does better, and under
  // motion so do the zeros that the uncorrected image has there.
  const mirrors = solver.fill !== 'zero' && solver.fill !== 'parallel'
  const weights = mirrors
    ? withShortGapsFilled(weightsUnder(motion).map(Math.sign), shape)
    : outlineOf(weightsUnder(noMotion(scan.profiles.count)), shape)
  const dropsGuesses = mirrors || (coils.fixed && solver.method === 'sense')
  const finish = {
    axes: scan.axes,
    matrix,
    weights,
    solver: { fill: solver.fill, method: 'direct' as const },
  }
  return (image) => {
    const kspace = gridTransforms(shape).toKspace.apply(image)
    return finishCoil(dropsGuesses ? applyWeights(kspace, weights) : kspace, finish, runner)
  }
}

async function completeCoils(
  {
    scan,
    plan: {
      solver: { iterations, lambda },
    },
    runner: solvers,
  }: Job<CartesianScan>,
  method: PlaneMethod,
  inputs: CoilInput[],
  weights: Float32Array,
  reference: Reference | undefined,
  runner: Runner,
): Promise<ComplexArray[]> {
  const shape = gridShape(scan)
  const pattern = planePattern(weights, shape)
  if (!reference && !hasCalibration(pattern)) {
    throw new InputError(
      `Parallel imaging needs at least ${SMALLEST_CALIBRATION} neighbouring lines at the centre of k-space, and in ${scan.name} they are skipped or masked.`,
      'Use --method direct with another --fill, --motion shift in place of a mask, or --calibration FILE.',
      [change('Reconstruct directly', { method: 'direct', fill: 'zero' }), ...ask('calibration')],
    )
  }
  const kspace = await collect(mapInOrder(runner, 'Reading', gridCoilTask, inputs))
  const lines = reference && (await referenceKspace(reference, runner))
  await completeKspace(method, { kspace, pattern, shape }, lines, { iterations, lambda }, solvers)
  return kspace
}

async function referenceKspace(reference: Reference, runner: Runner): Promise<GridKspace> {
  const [scan, { plan }] = [onSmallGrid(reference), reference]
  const shape = gridShape(scan)
  const inputs = range(scan.coils).map((coil) => ({ scan, plan, coil, matrix: shape }))
  return {
    kspace: await collect(mapInOrder(runner, 'Calibrating', gridCoilTask, inputs)),
    pattern: planePattern(gridWeights(scan, runner.files, plan), shape),
    shape,
  }
}
