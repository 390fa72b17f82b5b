import type { ComplexArray } from '../../src/numerics/complex.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { range, rootMeanSquare } from '../../src/numerics/statistics.ts'
import type { ReconOptions } from '../../src/recon/options.ts'
import { reconstruct } from '../../src/recon/reconstruct.ts'
import { noMotion } from '../../src/scan/motion.ts'
import type { Note } from '../../src/scan/notes.ts'
import { emptyProfiles, type NonCartesianScan } from '../../src/scan/scan.ts'
import type { Trajectory } from '../../src/simulate/trajectories/trajectory.ts'
import { runner } from '../density/shapes.ts'

export function scanOf(
  { k, arms, samples }: Trajectory,
  [x, y = x, z = 1]: number[],
  coils: ComplexArray[],
): NonCartesianScan {
  const profiles = emptyProfiles(arms)
  profiles.ky.set(range(arms))
  profiles.excitation.set(range(arms))
  const values = new Float32Array(2 * coils.length * arms * samples)
  coils.forEach((coil, n) => values.set(coil, n * coil.length))
  const counts = { coils: coils.length, echoes: 1, slices: 1, frames: 1, samples, profiles }
  const storage = { kind: 'memory', values } as const
  const facts = { kind: 'non-cartesian', name: 'scan', format: 'test', scale: 1 } as const
  return { ...facts, ...counts, storage, notes: [], matrix: [x, y, z], trajectory: k }
}

export function jobOf(scan: NonCartesianScan, options: ReconOptions = {}, notes: Note[] = []) {
  return { scan, motion: noMotion(scan.profiles.count), options, runner, notes }
}

export async function imageOf(...args: Parameters<typeof jobOf>): Promise<Float32Array> {
  return (await reconstruct(jobOf(...args))).values
}

export function withNoise(samples: ComplexArray, snrDb: number, seed = 1): ComplexArray {
  const random = createRandom(seed)
  const deviation = rootMeanSquare(samples) * 10 ** (-snrDb / 20)
  return samples.map((value) => value + deviation * random.normal())
}
