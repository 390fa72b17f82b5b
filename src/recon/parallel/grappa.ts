// GRAPPA (Griswold et al., 2002) for one plane, with any pattern of skipped points.
import { cholesky, solveFactored } from '../../numerics/algebra/cholesky.ts'
import { mixRows } from '../../numerics/algebra/products.ts'
import { typicalScale, type ComplexArray } from '../../numerics/complex.ts'
import { boxSmooth } from '../../numerics/smoothing.ts'
import { clamp, mean, quantile, range } from '../../numerics/statistics.ts'
import { measuredRegion, patchGram, type CalibrationPlane, type Size } from './calibration.ts'
import { findPatterns, usualStep } from './grappa-patterns.ts'

/**
 * The largest centre of k-space that is calibrated on. Chosen to hold the usual reference lines
 * whole.
 */
export const GRAPPA_REGION: Size = [48, 48]
/**
 * The signal's power changes by this factor from one band to the next. Chosen coarse, as each costs
 * a fit.
 */
const BAND_RATIO = 3
/**
 * The ridge, as a share of the noise-to-signal ratio. Chosen below 1, because the estimate of the
 * noise also holds the signal at the rim of k-space.
 */
const RIDGE_PER_NOISE = 0.2
/**
 * Signal is taken as at least this share of the noise. Chosen to keep the ridge finite at the rim.
 */
const WEAKEST_SIGNAL = 0.3
/** The local power is a mean this many points either way. Chosen to span the gaps between lines. */
const POWER_RADIUS = 4

/**
 * Fills each skipped point with a weighted sum of its measured neighbours in all coils, by GRAPPA
 * (Griswold et al., 2002). The weights are fitted where k-space is fully sampled, to predict the
 * patches' centres b from their measured points A:
 *
 *     w = (Aᴴ·A + ridge·I)⁻¹·Aᴴ·b
 *
 * The ridge follows the noise-to-signal ratio around each point, unless `lambda` sets it as a share
 * of the mean of the diagonal of Aᴴ·A.
 */
export function grappaFill(
  kspace: readonly ComplexArray[],
  measured: Uint8Array,
  size: Size,
  calibration: CalibrationPlane,
  lambda?: number,
): ComplexArray[] {
  const coils = kspace.length
  const region = measuredRegion(calibration, GRAPPA_REGION)
  // With few coils, a second ring of neighbours makes up for them.
  const spare = coils <= 12 ? 1 : 0
  const [reachX, reachY] = [region.width, region.height].map((length, axis) =>
    clamp(Math.floor(length / 4), 1, Math.max(2, usualStep(measured, size, axis) + spare)),
  )
  const kernel: Size = [2 * reachX + 1, 2 * reachY + 1]
  const n = kernel[0] * kernel[1] * coils
  const gram = patchGram(calibration.kspace, calibration.size[0], region, kernel)
  const centrePower = mean(range(n).map((i) => gram[2 * (i * n + i)]))
  const bandOf = lambda === undefined ? noiseBands(kspace, measured, size) : (): number => 0
  const centre = range(coils).map((coil) => ((kernel[0] * kernel[1]) >> 1) * coils + coil)
  const filled = kspace.map((coil) => coil.slice())
  for (const { taps, band, targets } of findPatterns(measured, size, kernel, bandOf)) {
    const sources = taps.flatMap((tap) => range(coils).map((coil) => tap * coils + coil))
    const weights = fitWeights(
      gram,
      n,
      sources,
      centre,
      Math.max(1e-7, lambda ?? RIDGE_PER_NOISE * BAND_RATIO ** band) * centrePower,
    )
    if (!weights) continue
    const neighbours = taps.flatMap((tap) => {
      const offset = (Math.floor(tap / kernel[0]) - reachY) * size[0] + (tap % kernel[0]) - reachX
      return kspace.map((coil) => gather(coil, targets, offset))
    })
    mixRows(weights, neighbours).forEach((values, coil) => {
      for (let i = 0; i < values.length; i++)
        filled[coil][2 * targets[i >> 1] + (i & 1)] = values[i]
    })
  }
  return filled
}

function gather(coil: ComplexArray, points: number[], offset: number): ComplexArray {
  const values = new Float32Array(2 * points.length)
  for (let i = 0; i < values.length; i++) values[i] = coil[2 * (points[i >> 1] + offset) + (i & 1)]
  return values
}

/**
 * The weights are learnt where the signal is strong and used where it is weak, so each fit is told
 * to expect the noise-to-signal ratio around its points. Returns that ratio as a power of BAND_RATIO.
 */
function noiseBands(
  kspace: readonly ComplexArray[],
  measured: Uint8Array,
  size: Size,
): (point: number) => number {
  const unit = typicalScale(kspace)
  const powers = new Float32Array(measured.length)
  for (const coil of kspace)
    for (let i = 0; i < coil.length; i++) powers[i >> 1] += (coil[i] / unit) ** 2 * measured[i >> 1]
  const counts = boxSmooth(Float32Array.from(measured), size, POWER_RADIUS, 1)
  const local = boxSmooth(powers, size, POWER_RADIUS, 1).map((power, i) => power / counts[i])
  const noise = quantile(
    local.filter((_, i) => measured[i] === 1),
    0.02,
  )
  return (point) =>
    Math.round(
      Math.log(
        clamp(noise / Math.max(local[point] - noise, WEAKEST_SIGNAL * noise) || 0, 1e-6, 1e2),
      ) / Math.log(BAND_RATIO),
    )
}

/** The matrix [target, source] that predicts the targets from the sources by least squares. */
function fitWeights(
  gram: Float64Array,
  n: number,
  sources: number[],
  targets: number[],
  ridge: number,
): Float32Array | undefined {
  const m = sources.length
  const lower = new Float64Array(2 * m * m)
  sources.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      lower[2 * (i * m + j)] = gram[2 * (row * n + sources[j])] + (i === j ? ridge : 0)
      lower[2 * (i * m + j) + 1] = gram[2 * (row * n + sources[j]) + 1]
    }
  })
  if (!cholesky(lower, m)) return undefined
  const weights = new Float32Array(2 * m * targets.length)
  targets.forEach((target, t) => {
    const column = new Float64Array(2 * m).map(
      (_, i) => gram[2 * (sources[i >> 1] * n + target) + (i & 1)],
    )
    weights.set(
      solveFactored(lower, m, column).map((value, i) => (i & 1 ? -value : value)),
      2 * m * t,
    )
  })
  return weights
}
