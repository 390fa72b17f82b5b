// The readouts of a group, moved back to where they would lie had the object kept still.
import { turnBack, writeShiftPhasors } from '../../model/poses.ts'
import { applyPhaseRamp, multiply, type ComplexArray } from '../../numerics/complex.ts'
import { K_LIMIT } from '../../numerics/nufft/gridder.ts'
import { pointCount, pointRange, type Points } from '../../numerics/points.ts'
import { encodedPart, isAtRest, isTurned, poseOf, voxelMm, type Motion } from '../../scan/motion.ts'
import { readProfiles, type SampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'

export interface MovedReadouts {
  profiles: Uint32Array
  k: Points
  /** 1 for each sample within ±0.5, else 0. */
  inside: Float32Array
  /** `k`, with the samples outside moved to 0, where their weight of 0 makes them harmless. */
  placed: Points
  /** What undoes each sample's shift, phase and off-resonance, if there is any. */
  phasors?: ComplexArray
}

/** The k-space positions of a profile's readout, as a view into the scan's trajectory. */
export function armOf(scan: NonCartesianScan, profile: number): Points {
  return pointRange(scan.trajectory, scan.profiles.ky[profile] * scan.samples, scan.samples)
}

/**
 * Undoes each readout's pose. An object turned by R and shifted by d gives the samples
 * s(Rᵀ·k)·exp(−2πi·k·d) of the still object s. So each sample gets the phasor exp(+2πi·k·d), and
 * moves to Rᵀ·k. The phasors also undo the pose's phase, and an off-resonance of `demodulation`
 * cycles for each sample.
 */
export function movedReadouts(
  scan: NonCartesianScan,
  profiles: Uint32Array,
  motion: Motion,
  demodulation = 0,
): MovedReadouts {
  const {
    samples,
    trajectory: { dimensions },
  } = scan
  const k: Points = {
    dimensions,
    coordinates: new Float64Array(profiles.length * samples * dimensions),
  }
  const voxel = voxelMm(scan)
  const hasPhase = demodulation !== 0 || profiles.some((p) => !isAtRest(poseOf(motion, p)))
  const phasors = hasPhase ? new Float32Array(2 * pointCount(k)) : undefined
  profiles.forEach((p, shot) => {
    const arm = pointRange(k, shot * samples, samples)
    arm.coordinates.set(armOf(scan, p).coordinates)
    const pose = encodedPart(scan, poseOf(motion, p))
    if (phasors) {
      const row = phasors.subarray(2 * shot * samples, 2 * (shot + 1) * samples)
      writeShiftPhasors(
        arm,
        pose.shiftMm.map((mm, axis) => mm / voxel[axis]),
        row,
      )
      applyPhaseRamp(row, -pose.phaseRad, -2 * Math.PI * demodulation)
    }
    if (isTurned(pose)) turnBack(arm, pose, voxel)
  })
  const inside = new Float32Array(pointCount(k)).fill(1)
  for (let i = 0; i < k.coordinates.length; i++)
    if (Math.abs(k.coordinates[i]) > K_LIMIT) inside[Math.floor(i / dimensions)] = 0
  const placed = inside.includes(0)
    ? {
        dimensions,
        coordinates: k.coordinates.map((value, i) => value * inside[Math.floor(i / dimensions)]),
      }
    : k
  return { profiles, k, inside, placed, phasors }
}

/** Reads one coil's samples, and multiplies them by the phasors of `movedReadouts`. */
export function correctedSamples(
  scan: NonCartesianScan,
  read: SampleReader,
  shots: Pick<MovedReadouts, 'profiles' | 'phasors'>,
  coil: number,
): ComplexArray {
  const values = readProfiles(scan, read, shots.profiles, coil)
  return shots.phasors ? multiply(values, shots.phasors) : values
}
