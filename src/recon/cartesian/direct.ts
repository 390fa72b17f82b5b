// The plain FFT: each coil's image, or their summed power, straight from the file.
import type { ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { clamp, product, range } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import type { CartesianScan, Vec3 } from '../../scan/scan.ts'
import { keepingLast } from '../../work/keeping-last.ts'
import { defineTask, mapInOrder, runnerFor, type Runner } from '../../work/task.ts'
import { addPower, rootsOf } from '../combine.ts'
import { toPixels } from './geometry.ts'
import type { LinePlan } from './lines.ts'
import { ReadoutTransform } from './readout-transform.ts'

export interface GroupInput {
  scan: CartesianScan
  plan: LinePlan
  matrix: Vec3
}

export interface CoilInput extends GroupInput {
  coil: number
}

/** Coils that lie side by side in the file are read together, up to this many and this much. */
const TOGETHER = { coils: 3, voxels: 2 ** 24 }

interface Scratch {
  fourier: Fourier
  spares: ComplexArray[]
  power?: Float64Array
}

const scratchFor = keepingLast(([, y, z]: CartesianScan['axes'], matrix: Vec3): Scratch => ({
  fourier: new Fourier([matrix[0], toPixels(y, matrix[1]), toPixels(z, matrix[2])]),
  spares: [],
}))

/** Yields views of the images of `count` coils, each valid until the next. */
function* imagesOf(input: CoilInput, count: number, files: Files): Generator<ComplexArray> {
  const { scan, plan, matrix, coil } = input
  const { fourier, spares } = scratchFor(scan.axes, matrix)
  while (spares.length < count - 1) spares.push(new Float32Array(fourier.input().length))
  const volumes = [fourier.input(), ...spares.slice(0, count - 1)].map((volume) => volume.fill(0))
  new ReadoutTransform(scan, files, matrix[0]).addLines(plan, coil, ...volumes)
  for (const [n, volume] of volumes.entries()) {
    if (n > 0) fourier.input().set(volume)
    yield fourier.run()
  }
}

export const directCoilTask = defineTask('cartesian-direct', (input: CoilInput, { files }) => {
  const [image] = imagesOf(input, 1, files)
  return image.slice()
})

/** The root sum of squares of a few coils. Squares could leave float32's range, so they stay in float64. */
export const directMagnitudeTask = defineTask(
  'cartesian-magnitude',
  (input: CoilInput & { count: number }, { files }) => {
    const scratch = scratchFor(input.scan.axes, input.matrix)
    const power = (scratch.power ??= new Float64Array(product(input.matrix))).fill(0)
    for (const image of imagesOf(input, input.count, files)) addPower(power, image)
    return rootsOf(power)
  },
)

/** The split into tasks does not depend on the threads, and so nor do the sums. */
export async function directMagnitude(input: GroupInput, runner: Runner): Promise<Float32Array> {
  const { coils, profiles, samples } = input.scan
  const voxels = product(input.matrix)
  const tasks = Math.ceil(coils / clamp(Math.floor(TOGETHER.voxels / voxels), 1, TOGETHER.coils))
  const start = (n: number): number => Math.ceil((n * coils) / tasks)
  const inputs = range(tasks).map((n) => ({
    ...input,
    coil: start(n),
    count: start(n + 1) - start(n),
  }))
  const power = new Float64Array(voxels)
  for await (const part of mapInOrder(
    runnerFor(runner, coils * Math.max(voxels, (profiles.count * samples) / 2)),
    'Reconstructing',
    directMagnitudeTask,
    inputs,
  ))
    addSquares(power, part)
  return rootsOf(power)
}

function addSquares(power: Float64Array, values: Float32Array): void {
  for (let i = 0; i < power.length; i++) power[i] += values[i] * values[i]
}
