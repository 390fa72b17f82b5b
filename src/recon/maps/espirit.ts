// Coil maps by ESPIRiT (Uecker et al., 2014), for one plane.
import { hermitianEigen } from '../../numerics/algebra/eigen.ts'
import { gramMatrix } from '../../numerics/algebra/products.ts'
import { addRotated, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { range } from '../../numerics/statistics.ts'
import { patchGram, type Region, type Size } from '../parallel/calibration.ts'
import { enlargeMaps, pixelEigenvectors } from './eigenmaps.ts'

/**
 * The largest centre of k-space that is calibrated on. 24 × 24 is also the default of BART's
 * ecalib.
 */
export const ESPIRIT_REGION: Size = [24, 24]
/**
 * Kernels are kept down to this share of the largest singular value. It is also SigPy's default.
 */
const SIGNAL_SHARE = 0.02
/** Maps are found on a grid of at most this size. Chosen: they are smooth, and interpolate well. */
const COARSE = 48

/**
 * Coil maps by ESPIRiT (Uecker et al., 2014). The patches of the calibration region span a subspace
 * V. Projecting every patch onto it is a convolution in k-space, and so a coils × coils matrix G at
 * each pixel. The maps are its eigenvectors of eigenvalue 1: G·S = S.
 *
 * Returns one set of maps, or two where the object folds into the field of view. Each has a root
 * sum of squares of 1 wherever it has signal.
 */
export function espiritMaps(
  kspace: readonly ComplexArray[],
  planeWidth: number,
  region: Region,
  size: Size,
): ComplexArray[][] {
  const coils = kspace.length
  const widest = coils <= 16 ? 5 : 4
  const [width, height] = [region.width, region.height].map((length) =>
    Math.min(widest, Math.ceil(length / 3) + 1),
  )
  const coarse: Size = [Math.min(COARSE, size[0]), Math.min(COARSE, size[1])]
  const projector = signalProjector(
    patchGram(kspace, planeWidth, region, [width, height]),
    width * height * coils,
  )
  const operators = pixelOperators(projector, coils, [width, height], coarse)
  return enlargeMaps(pixelEigenvectors(operators, coils), coarse, size)
}

/** V·Vᴴ over the kernels that span the signal, as its rows. */
function signalProjector(gram: Float64Array, n: number): ComplexArray {
  const eigen = hermitianEigen(gram, n)
  // Noise alone would fill the whole space, and then every vector would pass for a map.
  const rank = Math.min(
    Math.floor(0.6 * n),
    eigen.values.filter((value) => value > SIGNAL_SHARE ** 2 * eigen.values[0]).length,
  )
  const rows = range(n).map(() => new Float32Array(2 * rank))
  for (const k of range(rank)) {
    const kernel = eigen.vector(k)
    for (let i = 0; i < 2 * n; i++) rows[i >> 1][2 * k + (i & 1)] = kernel[i]
  }
  return new Float32Array(gramMatrix(rows))
}

/** The projector as a convolution, and so as one coils × coils matrix at each pixel. */
function pixelOperators(
  projector: ComplexArray,
  coils: number,
  [width, height]: Size,
  coarse: Size,
): ComplexArray {
  const lags = [2 * width - 1, 2 * height - 1]
  const taps = width * height
  const fourier = new Fourier([
    coils * coils,
    ...lags.map((count, axis) => ({
      from: centred(count),
      to: centred(coarse[axis]),
      period: coarse[axis],
      sign: 1 as const,
    })),
  ])
  const spectrum = fourier.input().fill(0)
  for (let a = 0; a < taps; a++) {
    for (let b = 0; b < taps; b++) {
      const lag =
        (Math.floor(a / width) - Math.floor(b / width) + height - 1) * lags[0] +
        (a % width) -
        (b % width) +
        width -
        1
      for (let coil = 0; coil < coils; coil++) {
        const at = 2 * ((a * coils + coil) * taps + b) * coils
        addRotated(
          spectrum,
          (lag * coils + coil) * coils,
          projector.subarray(at, at + 2 * coils),
          1 / taps,
          0,
        )
      }
    }
  }
  return fourier.run()
}
