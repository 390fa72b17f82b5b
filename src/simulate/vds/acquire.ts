// The exact signal of an object that moves between the shots of a 2D trajectory.
import type { PlanePose } from '../../motion/spiral/pose.ts'
import {
  applyPhaseRamp,
  applyWeights,
  complexArray,
  dot,
  multiply,
  type ComplexArray,
} from '../../numerics/complex.ts'
import { pointCount, pointRange, turnPoints, type Points } from '../../numerics/points.ts'
import type { Random } from '../../numerics/random.ts'
import { range } from '../../numerics/statistics.ts'
import { writeShiftPhasors } from '../../model/poses.ts'
import { emptyProfiles, type NonCartesianScan } from '../../scan/scan.ts'
import type { TaskContext } from '../../work/task.ts'
import type { Trajectory } from '../trajectories/trajectory.ts'
import { throughCoils } from './coils.ts'

export interface Acquisition {
  /** The k-space of the object at rest. */
  object: (k: Points) => ComplexArray
  trajectory: Trajectory
  matrix: number
  /** One for each arm. */
  poses: readonly PlanePose[]
  coils?: number
  offResonanceHz?: number
  /** Infinite by default. */
  t2StarS?: number
}

/** Noise-free samples, as [coil, shot, sample]. */
export function acquire(acquisition: Acquisition, context: TaskContext): ComplexArray {
  const {
    object,
    trajectory,
    matrix,
    poses,
    coils = 1,
    offResonanceHz = 0,
    t2StarS = Infinity,
  } = acquisition
  const { k, arms, samples, dwellS } = trajectory
  const decay = range(samples).map((n) => Math.exp((-n * dwellS) / t2StarS))
  const values = complexArray(coils * arms * samples)
  poses.forEach((pose, shot) => {
    context.progress('Simulating', shot / arms)
    const arm = pointRange(k, shot * samples, samples)
    throughCoils((at) => posed(object, pose, at), arm, coils, matrix).forEach((row, coil) => {
      applyPhaseRamp(row, pose.phaseRad, 2 * Math.PI * offResonanceHz * dwellS)
      values.set(applyWeights(row, decay), 2 * samples * (coil * arms + shot))
    })
  })
  return values
}

/** s(k) = M(R(−θ)·k)·exp(−2πi k·d) */
function posed(
  object: Acquisition['object'],
  { rotationRad, xPx, yPx }: PlanePose,
  k: Points,
): ComplexArray {
  const turned: Points = { dimensions: 2, coordinates: k.coordinates.slice() }
  turnPoints(turned, -rotationRad)
  const phasors = complexArray(pointCount(k))
  writeShiftPhasors(k, [-xPx, -yPx], phasors)
  return multiply(phasors, object(turned))
}

/** Farahani's SNR: the mean power of a sample over that of the noise. */
export function noiseSigma(values: ComplexArray, snrDb: number): number {
  return Math.sqrt(dot(values, values) / values.length) * 10 ** (-snrDb / 20)
}

/** A copy with Gaussian noise of `sigma` in the real and in the imaginary part. */
export function withNoise(values: ComplexArray, sigma: number, random: Random): ComplexArray {
  return values.map((value) => value + sigma * random.normal())
}

/** The samples as a scan in memory, one shot for each arm. */
export function spiralScan(
  values: ComplexArray,
  { k, arms, samples, dwellS }: Trajectory,
  matrix: number,
): NonCartesianScan {
  const profiles = emptyProfiles(arms)
  profiles.ky.set(range(arms))
  profiles.excitation.set(range(arms))
  return {
    kind: 'non-cartesian',
    name: 'the simulated scan',
    format: 'simulated',
    coils: values.length / (2 * arms * samples),
    echoes: 1,
    slices: 1,
    frames: 1,
    samples,
    profiles,
    storage: { kind: 'memory', values },
    scale: 1,
    dwellS,
    notes: [],
    matrix: [matrix, matrix, 1],
    trajectory: k,
  }
}
