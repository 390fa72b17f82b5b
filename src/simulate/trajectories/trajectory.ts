import { pointCount, type Points } from '../../numerics/points.ts'

const PROTON_HZ_PER_T = 42.577478e6

export interface GradientLimits {
  gradientMtPerM: number
  slewTPerMPerS: number
  /** The shortest time between samples. */
  dwellS: number
}

/** A whole-body scanner of the 2000s, as in Farahani (2004). */
export const DEFAULT_LIMITS: GradientLimits = {
  gradientMtPerM: 39,
  slewTPerMPerS: 145,
  dwellS: 4e-6,
}

/** What every designer needs to know. */
export interface Design {
  matrix: number
  fovMm: number
  limits?: GradientLimits
  /** The last sample's radius, in cycles per pixel: 0.5 by default. */
  reach?: number
  /** Slows the readout to fill this many samples, or lengthens the dwell time if they are too few. */
  samples?: number
  /** Lets the same waveform run on past `reach` for this many more samples. */
  extraSamples?: number
}

export interface Trajectory {
  /** In cycles per pixel, as [arm, sample, axis]. */
  k: Points
  arms: number
  samples: number
  dwellS: number
}

/** Cycles per pixel that a gradient of 1 T/m adds in a second. */
export function speedPerGradient({ matrix, fovMm }: Design): number {
  return (PROTON_HZ_PER_T * fovMm) / (1000 * matrix)
}

/** The largest gradient and slew rate that the trajectory asks for, from its differences. */
export function peakDemand({ k, samples, dwellS }: Trajectory, design: Design): GradientLimits {
  const { coordinates, dimensions } = k
  let speed = 0
  let acceleration = 0
  for (let i = 0; i < pointCount(k); i++) {
    if (i % samples < 2) continue
    let first = 0
    let second = 0
    for (let at = i * dimensions; at < (i + 1) * dimensions; at++) {
      const step = coordinates[at] - coordinates[at - dimensions]
      first += step ** 2
      second += (step - coordinates[at - dimensions] + coordinates[at - 2 * dimensions]) ** 2
    }
    speed = Math.max(speed, Math.sqrt(first) / dwellS)
    acceleration = Math.max(acceleration, Math.sqrt(second) / dwellS ** 2)
  }
  return {
    gradientMtPerM: (1000 * speed) / speedPerGradient(design),
    slewTPerMPerS: acceleration / speedPerGradient(design),
    dwellS,
  }
}

/** The first `samples` samples of every arm. */
export function truncated(trajectory: Trajectory, samples: number): Trajectory {
  const { dimensions, coordinates } = trajectory.k
  const kept = new Float64Array(trajectory.arms * samples * dimensions)
  for (let arm = 0; arm < trajectory.arms; arm++) {
    const first = arm * trajectory.samples * dimensions
    kept.set(coordinates.subarray(first, first + samples * dimensions), arm * samples * dimensions)
  }
  return { ...trajectory, samples, k: { dimensions, coordinates: kept } }
}
