// Scans the moving abdomen through coils that stay where they are.
import { addRotated, type ComplexArray } from '../../numerics/complex.ts'
import { createRandom } from '../../numerics/random.ts'
import { product } from '../../numerics/statistics.ts'
import { emptyProfiles, type CartesianScan, type EncodedAxis } from '../../scan/scan.ts'
import type { TaskContext } from '../../work/task.ts'
import { ABDOMEN_FOV_MM } from './abdomen.ts'
import { coilArray, PERIODS, type Coil } from './coils.ts'
import {
  firstK,
  profileOrder,
  profileTimesS,
  READOUT_OVERSAMPLING,
  type Protocol,
} from './design.ts'
import { MARGIN, type Layer } from './spectrum.ts'

/** Each readout takes its noise from a random place in this many Gaussian values. */
const NOISE_POOL = 2 ** 21

export const NOISE_SAMPLES = 4096

/** Returns a filler of arrays with the receiver's noise. */
export function noiseSource({
  matrix,
  snr,
  seed,
}: Protocol): (target: Float32Array) => Float32Array {
  const random = createRandom(seed)
  const deviation = Math.sqrt(READOUT_OVERSAMPLING * product(matrix)) / snr
  const pool = new Float32Array(NOISE_POOL)
  for (let i = 0; i < NOISE_POOL; i++) pool[i] = deviation * random.normal()
  return (target) => {
    const start = Math.floor(random.uniform() * (NOISE_POOL - target.length))
    target.set(pool.subarray(start, start + target.length))
    return target
  }
}

/** Yields each excitation's samples as [echo, coil, sample], in the order taken. */
export function* acquire(
  design: Protocol,
  layers: readonly Layer[],
  noise: (target: Float32Array) => unknown,
  context: TaskContext,
): Generator<ComplexArray> {
  const samples = READOUT_OVERSAMPLING * design.matrix[0]
  const coils = coilArray(design.coils)
  const timesS = profileTimesS(design)
  for (const [n, [ky, kz]] of profileOrder(design).entries()) {
    context.progress('Simulating', n / timesS.length)
    const shift = design.displacementMm(timesS[n]) / ABDOMEN_FOV_MM[2]
    const seenBy = ([, ys, zs]: Coil): ComplexArray[] => {
      const echoes = design.echoTimesS.map(() => new Float32Array(2 * (samples + 2 * MARGIN)))
      for (const layer of layers)
        for (const y of ys)
          for (const z of zs) {
            const cyclesZ = kz - z.step / PERIODS[2]
            const turnRad =
              Math.atan2(y.im, y.re) +
              Math.atan2(z.im, z.re) -
              (layer.moves ? 2 * Math.PI * cyclesZ * shift : 0)
            const size = Math.hypot(y.re, y.im) * Math.hypot(z.re, z.im)
            layer
              .readouts(ky - y.step, cyclesZ)
              .forEach((row, e) =>
                addRotated(echoes[e], 0, row, size * Math.cos(turnRad), size * Math.sin(turnRad)),
              )
          }
      return echoes
    }
    // Coils four apart differ only along x.
    const seen = coils.slice(0, 4).map(seenBy)
    const excitation = new Float32Array(2 * samples * coils.length * design.echoTimesS.length)
    for (let row = 0; 2 * samples * row < excitation.length; row++) {
      const coil = row % coils.length
      const target = excitation.subarray(2 * samples * row, 2 * samples * (row + 1))
      const source = seen[coil % 4][Math.floor(row / coils.length)]
      noise(target)
      for (const { step, re, im } of coils[coil][0])
        addRotated(target, 0, source.subarray(2 * (MARGIN - step)).subarray(0, 2 * samples), re, im)
    }
    yield excitation
  }
}

/** The whole scan in memory, with the facts that a Philips pair would lack. */
export function acquireScan(
  design: Protocol,
  layers: readonly Layer[],
  context: TaskContext,
): CartesianScan {
  const { matrix, coils, echoTimesS, fieldT } = design
  const order = profileOrder(design)
  const [samples, echoes] = [READOUT_OVERSAMPLING * matrix[0], echoTimesS.length]
  const profiles = emptyProfiles(order.length * echoes)
  const values = new Float32Array(2 * samples * profiles.count * coils)
  let p = 0
  for (const excitation of acquire(design, layers, noiseSource(design), context)) {
    for (let echo = 0; echo < echoes; echo++, p++) {
      profiles.excitation[p] = Math.floor(p / echoes)
      profiles.echo[p] = echo
      ;[profiles.ky[p], profiles.kz[p]] = order[profiles.excitation[p]]
      for (let coil = 0; coil < coils; coil++)
        values.set(
          excitation.subarray(2 * samples * (echo * coils + coil)).subarray(0, 2 * samples),
          2 * samples * (coil * profiles.count + p),
        )
    }
  }
  return {
    ...{ kind: 'cartesian', name: 'the simulated abdomen', format: 'simulation', notes: [] },
    ...{ coils, echoes, slices: 1, frames: 1, samples, profiles, echoTimesS, fieldT, scale: 1 },
    axes: encodedAxes(design),
    storage: { kind: 'memory', values },
    repetitionS: design.durationS / order.length,
    fovMm: ABDOMEN_FOV_MM,
  }
}

export function encodedAxes({ matrix }: Protocol): CartesianScan['axes'] {
  const axis = (pixels: number, oversampling: number): EncodedAxis => {
    const count = oversampling * pixels
    return { first: firstK(count), count, period: count, pixels, oversampling }
  }
  return [axis(matrix[0], READOUT_OVERSAMPLING), axis(matrix[1], 1), axis(matrix[2], 1)]
}
