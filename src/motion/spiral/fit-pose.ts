// Fits one shot's rotation and shift to the complex k-space of the object, by Gauss–Newton steps.
import { solveSymmetric } from '../../numerics/algebra/cholesky.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import { Workspace } from '../../numerics/kernels/workspace.ts'
import { undoPose, type Aligned, type Centre } from './centres.ts'
import type { PlanePose } from './pose.ts'
import { sampleSpectrum, type Spectrum } from './spectrum.ts'

/** What shots are fitted to. */
export interface Target {
  spectra: Spectrum[]
  /** The misfit to expect of one sample, as [coil][ring]. */
  variances: Float64Array[]
}

export interface Fit {
  pose: PlanePose
  /** The squared residual of one sample over its variance, after the step and with shading allowed for. */
  misfit: number
  /** How much misfit the step removed. */
  gained: number
  /** The power of one sample of the target, in the same units. */
  signal: number
  /** The shot's amplitude over the target's. */
  amplitude: number
  /** The summed squared residual before the step, with no shading allowed for, as [coil][ring]. */
  residuals: Float64Array[]
}

/**
 * Coils stay put, so each shot sees the object under a slightly different shading. A shading a +
 * b·x + c·y adds M and its two slopes in k-space: the first rows, which are projected out. Then
 * come the changes with rotation, x and y, and last the residual. The count is that of a, b and c.
 */
const SHADINGS = 3
const ROWS = SHADINGS + 4
const RESIDUAL = ROWS - 1

/**
 * Fits a shot's turn θ and shift d to the target's k-space M by Gauss–Newton steps. With the
 * present pose undone, a small further change gives
 *
 *     s(k) ≈ M + θ·(ky·∂M/∂kx − kx·∂M/∂ky) − 2πi·(k·d)·M
 *
 * Each step solves this by least squares, weighing each sample by one over its ring's variance, and
 * letting each coil have its own linear shading.
 */
export class PoseFitter {
  private readonly space = new Workspace()
  private readonly rowAddress: number
  private readonly gramAddress = this.space.allocate(16 * ROWS * ROWS)

  constructor(mostSamples: number) {
    this.rowAddress = this.space.allocate(8 * ROWS * (mostSamples + 4))
  }

  step({ k, coils, centre, pose }: Aligned, target: Target): Fit {
    const sums = new NormalEquations()
    const residuals = coils.map((coil, c) => {
      const count = 4 * Math.ceil(centre.rings.length / 4)
      const rows = this.space.floats(this.rowAddress, 2 * ROWS * count).fill(0)
      const gram = this.space.doubles(this.gramAddress, 2 * ROWS * ROWS).fill(0)
      sampleSpectrum(target.spectra[c], k.coordinates, rows, 2 * count)
      const scales = target.variances[c].map((variance) => variance ** -0.5)
      const byRing = completeRows(rows, centre, k.coordinates, coil, scales)
      for (let row = 0; row < ROWS; row++)
        this.space.kernels.gramRow(
          this.rowAddress,
          row,
          count,
          count,
          this.gramAddress + 16 * ROWS * row,
        )
      sums.add(gram)
      return byRing
    })
    const { change, gained } = sums.solve()
    const count = centre.rings.length * coils.length
    return {
      pose: {
        rotationRad: pose.rotationRad + change[0] / target.spectra[0].cellsPerK,
        xPx: pose.xPx + change[1] / (2 * Math.PI),
        yPx: pose.yPx + change[2] / (2 * Math.PI),
        phaseRad: pose.phaseRad + Math.atan2(sums.overlapIm, sums.overlapRe),
      },
      misfit: Math.max(0, sums.misfit - gained) / count,
      gained: gained / count,
      signal: sums.signal / count,
      amplitude: Math.hypot(sums.overlapRe, sums.overlapIm) / (sums.signal || 1),
      residuals,
    }
  }

  /** Steps until the misfit stops falling. */
  settle(centre: Centre, target: Target, start: PlanePose, mostSteps: number): Fit {
    let fit = this.step(undoPose(centre, start), target)
    for (let n = 1; n < mostSteps && fit.gained > 0.02 * fit.misfit; n++)
      fit = this.step(undoPose(centre, fit.pose), target)
    return fit
  }
}

/** Adds the rows after the shadings, scales all by ring, and sums the squared residual by ring. */
function completeRows(
  rows: ComplexArray,
  { k: { coordinates: k }, rings }: Centre,
  turned: Float64Array,
  samples: ComplexArray,
  scales: Float64Array,
): Float64Array {
  const byRing = new Float64Array(scales.length)
  const n = rows.length / ROWS
  for (let i = 0; i < k.length; i += 2) {
    const scale = scales[rings[i >> 1]]
    const re = samples[i] - rows[i],
      im = samples[i + 1] - rows[i + 1]
    byRing[rings[i >> 1]] += re * re + im * im
    for (let at = i; at < i + 2; at++) {
      rows[at] *= scale
      rows[n + at] *= scale
      rows[2 * n + at] *= scale
      rows[3 * n + at] = rows[n + at] * turned[i + 1] - rows[2 * n + at] * turned[i]
      rows[6 * n + at] = scale * samples[at] - rows[at]
    }
    rows[4 * n + i] = k[i] * rows[i + 1]
    rows[4 * n + i + 1] = -k[i] * rows[i]
    rows[5 * n + i] = k[i + 1] * rows[i + 1]
    rows[5 * n + i + 1] = -k[i + 1] * rows[i]
  }
  return byRing
}

/** The three unknowns of the pose, summed over coils that each have their own shading. */
class NormalEquations {
  misfit = 0
  signal = 0
  overlapRe = 0
  overlapIm = 0
  private readonly matrix = new Float64Array(9)
  private readonly rhs = new Float64Array(3)

  /** `gram` is the lower triangle of Σ rowᵢ·conj(rowⱼ). */
  add(gram: Float64Array): void {
    const power = gram[0]
    const re = power + gram[2 * ROWS * RESIDUAL],
      im = gram[2 * ROWS * RESIDUAL + 1]
    this.signal += power
    this.overlapRe += re
    this.overlapIm += im
    projectOutShadings(gram)
    this.misfit += gram[2 * (ROWS + 1) * RESIDUAL]
    if (power === 0) return
    // The coil's gain (re + i·im)/power multiplies the changes with the pose as well.
    for (let i = 0; i < 3; i++) {
      const at = 2 * (ROWS * RESIDUAL + SHADINGS + i)
      this.rhs[i] += (re * gram[at] + im * gram[at + 1]) / power
      for (let j = 0; j <= i; j++)
        this.matrix[3 * i + j] +=
          (gram[2 * (ROWS * (SHADINGS + i) + SHADINGS + j)] * (re * re + im * im)) / power ** 2
    }
  }

  solve(): { change: number[]; gained: number } {
    const change = solveSymmetric(this.matrix, this.rhs) ?? [0, 0, 0]
    return { change, gained: change.reduce((total, value, i) => total + value * this.rhs[i], 0) }
  }
}

/** Gaussian elimination, which leaves the Gram matrix of what the shadings cannot explain. */
function projectOutShadings(gram: Float64Array): void {
  for (let p = 0; p < SHADINGS; p++) {
    const pivot = gram[2 * (ROWS + 1) * p]
    if (!(pivot > 0)) continue
    for (let i = p + 1; i < ROWS; i++) {
      for (let j = p + 1; j <= i; j++) {
        const a = 2 * (ROWS * i + p),
          b = 2 * (ROWS * j + p)
        gram[2 * (ROWS * i + j)] -= (gram[a] * gram[b] + gram[a + 1] * gram[b + 1]) / pivot
        gram[2 * (ROWS * i + j) + 1] -= (gram[a + 1] * gram[b] - gram[a] * gram[b + 1]) / pivot
      }
    }
  }
}
