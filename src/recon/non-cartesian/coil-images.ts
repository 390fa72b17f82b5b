import type { ComplexArray } from '../../numerics/complex.ts'
import { gridSize } from '../../numerics/nufft/nufft.ts'
import { clamp, product, range } from '../../numerics/statistics.ts'
import type { Group } from '../../scan/groups.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import {
  defineTask,
  mapInOrder,
  runnerFor,
  type Runner,
  type TaskContext,
} from '../../work/task.ts'
import type { CoilImages, GriddingPlan, Job, Plan } from '../job.ts'
import { modelledImages } from '../modelled.ts'
import type { Method } from '../options.ts'
import { coilByCoil } from '../solve.ts'
import { scatteredEquations } from './equations.ts'
import { WeightedGridding } from './gridding.ts'
import { correctedSamples } from './readouts.ts'
import { droppedNotes, encodedMatrix, offsetNotes, samplerOf, type Sampling } from './sampling.ts'
import { withinReach } from './within-reach.ts'

interface GridInput {
  scan: NonCartesianScan
  sampling: Sampling
  plan: Plan
  gridding: GriddingPlan
  coils: number[]
}

/** The images of one task's coils wait in memory together. Chosen to keep them to 128 MiB. */
const VOXELS_PER_TASK = 2 ** 24

export const gridCoilsTask = defineTask('grid-coils', gridCoils)

function gridCoils(
  { scan, sampling, plan, gridding, coils }: GridInput,
  { files, progress }: TaskContext,
): ComplexArray[] {
  if (plan.solver.method === 'direct') {
    const read = sampleReader(scan, files)
    const { placed, weights } = sampling
    const onePass = new WeightedGridding(
      placed,
      weights,
      encodedMatrix(scan),
      gridding.nufft,
      gridding.density === 'post',
    )
    return coils.map((coil, n) => {
      progress('Gridding', n / coils.length)
      return onePass.image(correctedSamples(scan, read, sampling, coil))
    })
  }
  const { equations, samplesOf } = scatteredEquations(scan, sampling, plan.motion, gridding, files)
  const solve = coilByCoil(equations, plan.solver)
  return coils.map((coil, n) =>
    solve(samplesOf(coil), (share) => progress('Iterating', (n + share) / coils.length)),
  )
}

/**
 * Makes the coils' images of a non-Cartesian scan. With coil maps, all coils are solved together
 * through the forward model. Without, each is gridded or solved on its own, and the workers share
 * them out.
 */
export function nonCartesianCoilImages(
  job: Job<NonCartesianScan>,
  gridding: GriddingPlan,
): CoilImages {
  const { scan, plan, notes } = job
  const {
    motion,
    solver: { method },
  } = plan
  const voxels = product(plan.matrix)
  const cells = product(gridSize(encodedMatrix(scan), gridding.nufft))
  const operations = scan.coils * cells * (method === 'direct' ? 0.2 : 20)
  const sample = samplerOf(scan, motion, gridding, job.runner)
  let judged: Float32Array | undefined
  async function* imagesOf(group: Group, outer: Runner): AsyncGenerator<ComplexArray> {
    if (!group.profiles.some((p) => motion.weights[p] > 0))
      return yield* range(scan.coils).map(() => new Float32Array(2 * voxels))
    const sampling = await sample(group.profiles)
    notes.push(...droppedNotes(scan, sampling))
    if (method === 'direct' && gridding.density === 'voronoi' && judged !== sampling.weights)
      notes.push(...offsetNotes(scan, sampling))
    judged = sampling.weights
    if (plan.coils.maps !== 'none')
      return yield* modelledImages(
        { ...job, runner: outer },
        group,
        scatteredEquations(scan, sampling, motion, gridding, outer.files),
      )
    const runner = runnerFor(outer, operations)
    const inputs = coilBatches(scan.coils, method, voxels, runner.threads).map((coils) => ({
      scan,
      sampling,
      plan,
      gridding,
      coils,
    }))
    const stage = method === 'direct' ? 'Gridding' : 'Iterating'
    if (inputs.length === 1) yield* gridCoils(inputs[0], outer)
    else for await (const images of mapInOrder(runner, stage, gridCoilsTask, inputs)) yield* images
  }
  async function* clearedImagesOf(group: Group, runner: Runner): AsyncGenerator<ComplexArray> {
    const cleared = withinReach(scan.trajectory, plan.matrix)
    for await (const image of imagesOf(group, runner)) yield cleared(image)
  }
  return {
    of: (group, runner = job.runner) =>
      (motion.fields || plan.coils.fixed ? clearedImagesOf : imagesOf)(group, runner),
  }
}

/** Iterations go out in a few batches a thread, to show progress. */
function coilBatches(coils: number, method: Method, voxels: number, threads: number): number[][] {
  const batches = method === 'direct' || threads === 1 ? threads : 2 * threads
  const size = clamp(Math.floor(VOXELS_PER_TASK / voxels), 1, Math.ceil(coils / batches))
  return range(Math.ceil(coils / size)).map((n) => range(coils).slice(n * size, (n + 1) * size))
}
