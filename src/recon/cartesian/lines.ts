// Profiles as weighted, motion-corrected lines of k-space.
import { addRotated, applyPhaseRamp, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import type { Motion } from '../../scan/motion.ts'
import type { SampleReader } from '../../scan/samples.ts'
import type { CartesianScan, Vec3 } from '../../scan/scan.ts'
import { periodFor, toPixels } from './geometry.ts'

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

const BATCH = 32

export function lineOf({ profiles, axes }: CartesianScan, profile: number): number {
  return (
    (profiles.kz[profile] - axes[2].first) * axes[1].count + profiles.ky[profile] - axes[1].first
  )
}

/** Averages are averaged by weight, so that a good one makes up for a masked one. */
export function planLines(
  scan: CartesianScan,
  profiles: Uint32Array,
  motion: Motion,
  matrix: Vec3,
): LinePlan {
  const lineWeights = new Float32Array(scan.axes[1].count * scan.axes[2].count)
  const totals = new Float64Array(lineWeights.length)
  const kept = profiles.filter((p) => motion.weights[p] > 0)
  const lines = kept.map((p) => lineOf(scan, p))
  kept.forEach((p, i) => {
    totals[lines[i]] += motion.weights[p]
    lineWeights[lines[i]] = Math.max(lineWeights[lines[i]], motion.weights[p])
  })
  const radPerPx = scan.axes.map((axis, i) => (2 * Math.PI) / periodFor(axis, matrix[i]))
  const factors = new Float64Array(2 * kept.length),
    rampsRad = new Float64Array(kept.length)
  kept.forEach((p, i) => {
    const share = (motion.weights[p] * lineWeights[lines[i]]) / totals[lines[i]]
    const phaseRad =
      radPerPx[1] * scan.profiles.ky[p] * motion.shiftsPx[3 * p + 1] +
      radPerPx[2] * scan.profiles.kz[p] * motion.shiftsPx[3 * p + 2] -
      motion.phasesRad[p]
    factors[2 * i] = share * Math.cos(phaseRad)
    factors[2 * i + 1] = share * Math.sin(phaseRad)
    rampsRad[i] = radPerPx[0] * motion.shiftsPx[3 * p]
  })
  return { profiles: kept, lines, factors, rampsRad, lineWeights }
}

/** Reads profiles and transforms them along x, which crops the oversampling before anything is stored. */
export class ReadoutTransform {
  private readonly fourier: Fourier
  private readonly scan: CartesianScan
  private readonly read: SampleReader
  readonly width: number

  constructor(scan: CartesianScan, read: SampleReader, width: number) {
    this.scan = scan
    this.read = read
    this.width = width
    this.fourier = new Fourier([toPixels(scan.axes[0], width), BATCH])
  }

  /** Calls `use` with a view of each transformed profile, not yet times its factor. */
  forEach(
    { profiles, rampsRad }: Pick<LinePlan, 'profiles' | 'rampsRad'>,
    coil: number,
    use: (row: ComplexArray, index: number) => void,
  ): void {
    const { samples, axes } = this.scan
    for (let first = 0; first < profiles.length; first += BATCH) {
      const count = Math.min(BATCH, profiles.length - first)
      const input = this.fourier.input()
      for (let i = 0; i < count; i++) {
        const row = input.subarray(2 * i * samples, 2 * (i + 1) * samples)
        this.read(profiles[first + i], coil, row)
        if (rampsRad[first + i] !== 0)
          applyPhaseRamp(row, rampsRad[first + i] * axes[0].first, rampsRad[first + i])
      }
      const rows = this.fourier.run()
      for (let i = 0; i < count; i++)
        use(rows.subarray(2 * i * this.width, 2 * (i + 1) * this.width), first + i)
    }
  }

  /** Adds one coil's profiles to `target`, which is [line, x]. */
  addLines(plan: Omit<LinePlan, 'lineWeights'>, coil: number, target: ComplexArray): void {
    this.forEach(plan, coil, (row, i) =>
      addRotated(
        target,
        plan.lines[i] * this.width,
        row,
        plan.factors[2 * i],
        plan.factors[2 * i + 1],
      ),
    )
  }
}
