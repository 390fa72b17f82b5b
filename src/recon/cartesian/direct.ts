// The plain FFT: each coil's image, or their summed power, straight from the file.
import type { ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { Workspace } from '../../numerics/kernels/workspace.ts'
import { clamp, product, range } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import type { CartesianScan, Vec3 } from '../../scan/scan.ts'
import { keepingLast } from '../../work/keeping-last.ts'
import {
  defineTask,
  mapInOrder,
  runnerFor,
  type Runner,
  type TaskContext,
} from '../../work/task.ts'
import { rootsOf } from '../combine.ts'
import { toPixels } from './geometry.ts'
import type { LinePlan } from './lines.ts'
import { ReadoutTransform } from './readout-transform.ts'

interface GroupInput {
  scan: CartesianScan
  plan: LinePlan
  matrix: Vec3
}

export interface CoilInput extends GroupInput {
  coil: number
}

/**
 * Coils that lie side by side in the file are read together, up to this many and this much. Chosen:
 * fewer reads save time, and each further coil holds a volume in memory.
 */
const TOGETHER = { coils: 2, voxels: 2 ** 24 }

/** With this many images for each thread, an odd one at the end costs little. Chosen. */
const ENOUGH_PER_THREAD = 4

const scratchFor = keepingLast(([, y, z]: CartesianScan['axes'], matrix: Vec3) => {
  const space = new Workspace()
  const axes = [matrix[0], toPixels(y, matrix[1]), toPixels(z, matrix[2])]
  // The transform is told where each volume lies.
  const fourier = new Fourier(axes, { space, address: 0 })
  return { space, fourier, inputCount: matrix[0] * y.count * z.count }
})

/** Yields views of the images of `count` coils, which lie in the scratch space. */
function* imagesOf(input: CoilInput, count: number, files: Files): Generator<ComplexArray> {
  const { scan, plan, matrix, coil } = input
  const { space, fourier, inputCount } = scratchFor(scan.axes, matrix)
  const bytes = 8 * Math.max(inputCount, product(matrix))
  const addresses = range(count).map((n) => space.buffer(`volume ${n}`, bytes))
  const volumes = addresses.map((address) => space.floats(address, 2 * inputCount))
  new ReadoutTransform(scan, files, matrix[0]).writeLines(plan, coil, ...volumes)
  for (const address of addresses) yield fourier.run(address)
}

/** One coil's image, F⁻¹·y. */
export const directCoilTask = defineTask('cartesian-direct', (input: CoilInput, { files }) => {
  const [image] = imagesOf(input, 1, files)
  return image.slice()
})

/** A view of Σ |F⁻¹·yc|² over `count` coils. */
function powerOf(input: CoilInput & { count: number }, context: TaskContext): Float64Array {
  const { space } = scratchFor(input.scan.axes, input.matrix)
  const voxels = product(input.matrix)
  const power = space.buffer('power', 8 * voxels)
  space.doubles(power, voxels).fill(0)
  const together = clamp(Math.floor(TOGETHER.voxels / voxels), 1, TOGETHER.coils)
  for (const { first, count } of evenRuns(input.count, Math.ceil(input.count / together))) {
    context.progress('Reconstructing', first / input.count)
    for (const image of imagesOf({ ...input, coil: input.coil + first }, count, context.files))
      space.kernels.addPowers(image.byteOffset, power, voxels)
  }
  return space.doubles(power, voxels)
}

/** Σ |F⁻¹·yc|² over some of the coils. Squares could leave float32's range, so they are float64. */
export const directPowerTask = defineTask(
  'cartesian-power',
  (input: CoilInput & { count: number }, context) => powerOf(input, context).slice(),
)

/** √(Σ |F⁻¹·yc|²) over all coils. */
export const directMagnitudeTask = defineTask('cartesian-magnitude', (input: GroupInput, context) =>
  rootsOf(powerOf({ ...input, coil: 0, count: input.scan.coils }, context)),
)

/**
 * The plain reconstruction √(Σ |F⁻¹·yc|²) of the coils' k-space yc (Roemer et al., 1990), for each
 * plan. A thread makes whole images where they go round, so that few volumes change hands.
 * Otherwise the threads share each image's coils.
 */
export async function* directMagnitudes(
  scan: CartesianScan,
  plans: LinePlan[],
  matrix: Vec3,
  outer: Runner,
): AsyncGenerator<Float32Array> {
  const { coils, profiles, samples } = scan
  // Samples in memory must first be copied for the workers, which uses up most of their gain.
  const worth = scan.storage.kind === 'memory' ? 1 / 8 : 1 / 2
  const operations = Math.max(product(matrix), worth * profiles.count * samples)
  const runner = runnerFor(outer, coils * operations)
  const groups = plans.map((plan) => ({ scan, plan, matrix }))
  const runs = evenRuns(coils, tasksPerImage(plans.length, coils, runner.threads))
  if (runs.length === 1)
    return yield* mapInOrder(runner, 'Reconstructing', directMagnitudeTask, groups)
  const inputs = groups.flatMap((group) =>
    runs.map(({ first, count }) => ({ ...group, coil: first, count })),
  )
  let total: Float64Array | undefined
  let done = 0
  for await (const power of mapInOrder(runner, 'Reconstructing', directPowerTask, inputs)) {
    if (total) addTo(total, power)
    total ??= power
    if (++done % runs.length > 0) continue
    yield rootsOf(total)
    total = undefined
  }
}

/** The fewest that keep every thread busy to the end, or nearly. */
function tasksPerImage(images: number, coils: number, threads: number): number {
  const goesRound = (tasks: number): boolean =>
    tasks % threads === 0 || tasks >= ENOUGH_PER_THREAD * threads
  let each = 1
  while (each < coils && !goesRound(each * images)) each++
  return each
}

function addTo(total: Float64Array, part: Float64Array): void {
  for (let i = 0; i < total.length; i++) total[i] += part[i]
}

/** Splits 0 … length − 1 into runs that differ by at most one. */
function evenRuns(length: number, runs: number): { first: number; count: number }[] {
  const start = (n: number): number => Math.ceil((n * length) / runs)
  return range(runs).map((n) => ({ first: start(n), count: start(n + 1) - start(n) }))
}
