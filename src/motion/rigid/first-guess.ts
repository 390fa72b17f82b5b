// A first guess, such as a breath, may move within a run, while the search gives each run one pose.
// So the guess is split: the search sees samples without what moves within a run, which is put back after it.
import { pointsOfRows, type Equations } from '../../model/equations.ts'
import { writeShiftPhasors } from '../../model/poses.ts'
import { multiply } from '../../numerics/complex.ts'
import { add3, scale3 } from '../../scan/geometry.ts'
import { poseOf, type Motion, type Pose } from '../../scan/motion.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { Stack } from './stacks.ts'

export interface FirstGuess {
  /** Of each run, at its middle. */
  poses: Pose[]
  /** By profile: how far it lies from the pose of its run, if at all. */
  restsMm: Map<number, Vec3>
}

/** Splits a motion into a pose for each run, and each profile's shift from that. */
export function firstGuessOf({ runs }: Stack, motion: Motion): FirstGuess {
  const poses = runs.map((run) => poseOf(motion, run[run.length >> 1]))
  const rests = runs.flatMap((run, n) =>
    run.map((p) => [p, add3(poseOf(motion, p).shiftMm, scale3(poses[n].shiftMm, -1))] as const),
  )
  return { poses, restsMm: new Map(rests.filter(([, mm]) => mm.some(Boolean))) }
}

/** Multiplies the samples by exp(2πi k·d), for each row's shift d within its run. `profiles` are the rows'. */
export function undoRests(
  equations: Equations,
  profiles: Uint32Array,
  { restsMm }: FirstGuess,
): void {
  const { starts, voxelMm, coils } = equations
  profiles.forEach((p, row) => {
    const shiftPx = restsMm.get(p)?.map((mm, axis) => mm / voxelMm[axis])
    if (!shiftPx) return
    const [from, to] = [2 * starts[row], 2 * starts[row + 1]]
    const phasors = new Float32Array(to - from)
    writeShiftPhasors(pointsOfRows(equations, Uint32Array.of(row)), shiftPx, phasors)
    for (const samples of coils) multiply(samples.subarray(from, to), phasors)
  })
}
