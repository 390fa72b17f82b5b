// Profiles as weighted, motion-corrected lines of k-space.
import { poseOf, voxelMm, type Motion } from '../../scan/motion.ts'
import type { CartesianScan } from '../../scan/scan.ts'

/** What to do with each profile of a group. */
export interface LinePlan {
  profiles: Uint32Array
  /** The index of its line, as [kz, ky] within the scan's ranges. */
  lines: Uint32Array
  /** Complex: its share of the line, and the phase that undoes a shift along y and z. */
  factors: Float64Array
  /** The phase for each step of kx that undoes a shift along x. */
  rampsRad: Float64Array
  /** For each line, the largest weight among its averages; 0 if it was not acquired. */
  lineWeights: Float32Array
}

/**
 * The index of a profile's line among the scan's lines: (kz − first kz)·(count of ky) + ky − first
 * ky.
 */
export function lineOf({ profiles, axes }: CartesianScan, profile: number): number {
  return (
    (profiles.kz[profile] - axes[2].first) * axes[1].count + profiles.ky[profile] - axes[1].first
  )
}

/**
 * Works out how each profile adds to its line. By the Fourier shift theorem, an object shifted by d
 * has its samples multiplied by exp(−2πi·k·d), so each profile gets exp(+2πi·k·d), less the pose's
 * own phase. Repeats of a line are averaged by weight, so that a good one makes up for a masked
 * one.
 */
export function planLines(scan: CartesianScan, profiles: Uint32Array, motion: Motion): LinePlan {
  const lineWeights = new Float32Array(scan.axes[1].count * scan.axes[2].count)
  const totals = new Float64Array(lineWeights.length)
  const kept = profiles.filter((p) => motion.weights[p] > 0)
  const lines = kept.map((p) => lineOf(scan, p))
  kept.forEach((p, i) => {
    totals[lines[i]] += motion.weights[p]
    lineWeights[lines[i]] = Math.max(lineWeights[lines[i]], motion.weights[p])
  })
  const radPerMm = voxelMm(scan).map((mm, axis) => (2 * Math.PI) / (scan.axes[axis].period * mm))
  const factors = new Float64Array(2 * kept.length),
    rampsRad = new Float64Array(kept.length)
  kept.forEach((p, i) => {
    const pose = poseOf(motion, p)
    const share = (motion.weights[p] * lineWeights[lines[i]]) / totals[lines[i]]
    const phaseRad =
      radPerMm[1] * scan.profiles.ky[p] * pose.shiftMm[1] +
      radPerMm[2] * scan.profiles.kz[p] * pose.shiftMm[2] -
      pose.phaseRad
    factors[2 * i] = share * Math.cos(phaseRad)
    factors[2 * i + 1] = share * Math.sin(phaseRad)
    rampsRad[i] = radPerMm[0] * pose.shiftMm[0]
  })
  return { profiles: kept, lines, factors, rampsRad, lineWeights }
}
