// From one coil's k-space on the grid to its image: fill, solve, and interpolate to the output.
import type { ComplexArray } from '../../numerics/complex.ts'
import type { CartesianScan, Vec3 } from '../../scan/scan.ts'
import { defineTask, type TaskContext } from '../../work/task.ts'
import type { Plan } from '../job.ts'
import { coilByCoil } from '../solve.ts'
import type { CoilInput } from './direct.ts'
import { gridEquations } from './equations.ts'
import { gridKspace, gridShape, gridToOutput, gridTransforms } from './grid.ts'
import { fillFromMirror } from './partial-fourier.ts'

interface Finish {
  axes: CartesianScan['axes']
  matrix: Vec3
  weights: Float32Array
  solver: Omit<Plan['solver'], 'methods'>
}

export const gridCoilTask = defineTask(
  'cartesian-grid',
  ({ scan, plan, coil }: CoilInput, { files }) => gridKspace(scan, files, plan, coil),
)

/** `kspace` is given where parallel imaging has already been at work on it. */
export const finishCoilTask = defineTask(
  'cartesian-finish',
  (input: CoilInput & Omit<Finish, 'axes'> & { kspace?: ComplexArray }, context) => {
    const { scan, plan, coil, kspace = gridKspace(scan, context.files, plan, coil) } = input
    return finishCoil(kspace, { ...input, axes: scan.axes }, context)
  },
)

/**
 * One coil's image from its k-space on the grid, which comes multiplied by the weights. In turn: a
 * partial Fourier fill if one is planned, the `cg` or `tv` solver if one is planned, and the
 * inverse Fourier transform onto the output's matrix.
 */
export function finishCoil(
  weighted: ComplexArray,
  { axes, matrix, weights, solver }: Finish,
  context: TaskContext,
): ComplexArray {
  const { method, fill } = solver
  const shape = gridShape({ axes })
  let kspace = weighted
  if (fill === 'conjugate' || fill === 'homodyne' || fill === 'pocs')
    kspace = fillFromMirror(
      fill,
      kspace,
      weights,
      shape,
      gridTransforms(shape),
      method === 'direct' ? solver.iterations : undefined,
    )
  if (method === 'cg' || method === 'tv') {
    const known = weights.map((weight, i) =>
      fill === 'zero' || (kspace[2 * i] === 0 && kspace[2 * i + 1] === 0) ? weight : 1,
    )
    const { equations, samplesOf } = gridEquations(shape, known)
    const image = coilByCoil(equations, solver)(samplesOf(kspace), (share) =>
      context.progress('Iterating', share),
    )
    kspace = gridTransforms(shape).toKspace.apply(image)
  }
  return gridToOutput(axes, matrix).apply(kspace)
}
