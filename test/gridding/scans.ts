import type { ComplexArray } from '../../src/numerics/complex.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { planFor, type PlanOptions } from '../../src/recon/plan.ts'
import { reconstruct } from '../../src/recon/reconstruct.ts'
import { noMotion } from '../../src/scan/motion.ts'
import type { Note } from '../../src/scan/notes.ts'
import type { NonCartesianScan, Scan } from '../../src/scan/scan.ts'
import type { Trajectory } from '../../src/simulate/trajectories/trajectory.ts'
import { noiseSigma, spiralScan, withNoise } from '../../src/simulate/vds/acquire.ts'
import { runner } from '../density/shapes.ts'

export function scanOf(
  trajectory: Trajectory,
  [x, y = x, z = 1]: number[],
  coils: ComplexArray[],
): NonCartesianScan {
  const values = new Float32Array(coils.length * coils[0].length)
  coils.forEach((coil, n) => values.set(coil, n * coil.length))
  return { ...spiralScan(values, trajectory, x), matrix: [x, y, z] }
}

type Options = PlanOptions & { demodulation?: number }

export function jobOf(
  scan: Scan,
  options: Options = {},
  notes: Note[] = [],
  motion = noMotion(scan.profiles.count),
) {
  const givens = { motion, demodulation: options.demodulation }
  return { scan, plan: planFor(scan, givens, options, runner.files, notes), runner, notes }
}

export async function imageOf(...args: Parameters<typeof jobOf>): Promise<Float32Array> {
  return (await reconstruct(jobOf(...args))).values
}

export function atSnr(samples: ComplexArray, snrDb: number, seed = 1): ComplexArray {
  return withNoise(samples, noiseSigma(samples, snrDb), createRandom(seed))
}
