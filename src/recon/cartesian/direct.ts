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
const TOGETHER = { coils: 3, voxels: 2 ** 24 }

/** Progress is known only as tasks end. Chosen so that a scan with many coils shows some. */
const MOST_COILS_PER_TASK = 12

interface Scratch {
  fourier: Fourier
  spares: ComplexArray[]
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

/** The summed power of `count` coils. Squares could leave float32's range, so they are float64. */
export const directPowerTask = defineTask(
  'cartesian-power',
  (input: CoilInput & { count: number }, context) => {
    const power = new Float64Array(product(input.matrix))
    const together = clamp(Math.floor(TOGETHER.voxels / power.length), 1, TOGETHER.coils)
    for (const { first, count } of evenRuns(input.count, Math.ceil(input.count / together))) {
      context.progress('', 0)
      for (const image of imagesOf({ ...input, coil: input.coil + first }, count, context.files))
        addPower(power, image)
    }
    return power
  },
)

/**
 * The plain reconstruction √(Σ |F⁻¹·yc|²) of the coils' k-space yc (Roemer et al., 1990). Each
 * thread sums its own coils, so that few volumes change hands.
 */
export async function directMagnitude(input: GroupInput, outer: Runner): Promise<Float32Array> {
  const { coils, profiles, samples } = input.scan
  const runner = runnerFor(
    outer,
    coils * Math.max(product(input.matrix), (profiles.count * samples) / 2),
  )
  const tasks = Math.min(
    coils,
    runner.threads * Math.ceil(coils / (runner.threads * MOST_COILS_PER_TASK)),
  )
  const inputs = evenRuns(coils, tasks).map(({ first, count }) => ({
    ...input,
    coil: first,
    count,
  }))
  let total: Float64Array | undefined
  for await (const power of mapInOrder(runner, 'Reconstructing', directPowerTask, inputs)) {
    if (total) addTo(total, power)
    total ??= power
  }
  return rootsOf(total ?? new Float64Array(0))
}

function addTo(total: Float64Array, part: Float64Array): void {
  for (let i = 0; i < total.length; i++) total[i] += part[i]
}

/** Splits 0 … length − 1 into runs that differ by at most one. */
function evenRuns(length: number, runs: number): { first: number; count: number }[] {
  const start = (n: number): number => Math.ceil((n * length) / runs)
  return range(runs).map((n) => ({ first: start(n), count: start(n + 1) - start(n) }))
}
