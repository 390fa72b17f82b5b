import { compare, reconstruct } from '../../main/index.ts'
import { seenFrom } from '../../src/model/poses.ts'
import { poseOf, voxelMm, type Motion } from '../../src/scan/motion.ts'
import type { Scan } from '../../src/scan/scan.ts'
import type { SimulatedHead } from '../../src/simulate/head/simulate.ts'

export const RUN = { threads: 1 }

/** The lines alone, as a scan with no echo train gives them. */
export const withoutShots = (scan: Scan): Scan => ({ ...scan, shots: undefined, timesS: undefined })

export const codesOf = ({ notes }: { notes: { code: string }[] }) => notes.map(({ code }) => code)

/** The corrected image's error over the uncorrected one's. Both are to lie as the head did in shot 0. */
export async function shareOf(
  { scan, truth, inside }: SimulatedHead,
  corrected: { values: Float32Array; shape: number[] },
) {
  const errorOf = (image: typeof corrected) =>
    compare(image, { values: truth.values, shape: image.shape }, { mask: inside }).nrmse
  return errorOf(corrected) / errorOf(await reconstruct(scan, {}, RUN))
}

/** The largest errors over some profiles, with both motions seen from the first of those. */
export function poseErrors(
  { scan, poses }: SimulatedHead,
  motion: Motion,
  profiles = [...scan.shots.keys()],
) {
  const trueOf = (p: number) => ({ ...poses[scan.shots[p]], phaseRad: 0 })
  const [first] = profiles
  const errors = profiles.map((p) =>
    seenFrom(
      seenFrom(trueOf(first), trueOf(p)),
      seenFrom(poseOf(motion, first), poseOf(motion, p)),
    ),
  )
  return {
    deg: (Math.max(...errors.map(({ turnsRad }) => Math.hypot(...turnsRad))) * 180) / Math.PI,
    px: Math.max(...errors.map(({ shiftMm }) => Math.hypot(...shiftMm))) / voxelMm(scan)[0],
  }
}
