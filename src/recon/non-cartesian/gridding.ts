import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { DEFAULT_TOLERANCE, designKernel, expectedError } from '../../numerics/nufft/design.ts'
import { Nufft, type NufftOptions } from '../../numerics/nufft/nufft.ts'
import type { Points } from '../../numerics/points.ts'
import { rounded, warning, type Note } from '../../scan/notes.ts'
import { postCompensation } from '../density/on-grid.ts'
import type { GriddingOptions } from '../options.ts'

/**
 * The default oversampling. A grid below 2× saves more in the FFT than its wider kernel costs
 * (Beatty, Nishimura and Pauly, 2005). The value is chosen for speed.
 */
const LEAN_OVERSAMPLING = 1.5
/**
 * A tighter tolerance gets a 2× grid. Chosen: on the smaller one the kernel would grow too wide.
 */
const LEAN_TOLERANCE = 1e-4
/**
 * A relative error that earns a warning. Chosen well beyond that of any usual kernel on a 1× grid.
 */
const SWAMPED = 3

/**
 * Turns the user's gridding options into a kernel and a grid, and warns if their `expectedError`
 * misses the tolerance or swamps the image.
 */
export function nufftOptions(
  options: GriddingOptions,
  dimensions: number,
  notes: Note[] = [],
): NufftOptions {
  const {
    kernel: shape = 'kaiser-bessel',
    width,
    beta,
    tableSize,
    tolerance = DEFAULT_TOLERANCE,
    deapodize,
    fullFov,
  } = options
  const isAutomatic =
    shape === 'kaiser-bessel' && [width, beta, tableSize].every((value) => value === undefined)
  // These three leave the kernel's mark on the image, and a wide kernel leaves a deeper one.
  const showsKernel = fullFov === true || deapodize === false || options.dcf === 'post'
  const isLean = isAutomatic && tolerance >= LEAN_TOLERANCE && !showsKernel
  const oversampling = options.oversampling ?? (isLean ? LEAN_OVERSAMPLING : 2)
  const kernel = designKernel(
    { shape, oversampling, width, beta, table: options.kernelTable, tableSize, tolerance },
    dimensions,
  )
  const error = expectedError(kernel, dimensions)
  if (error > 1.5 * tolerance && (isAutomatic || options.tolerance !== undefined)) {
    notes.push(
      warning(
        'tolerance-missed',
        `This kernel at ${oversampling}× oversampling reaches an error of about ${rounded(error, 1)} at the edge of the image, not the tolerance of ${tolerance}.`,
      ),
    )
  } else if (error > SWAMPED && deapodize !== false) {
    notes.push(
      warning(
        'kernel-vanishes',
        "This kernel's transform all but vanishes inside the image, where deapodization then shows only error. Try a smaller --width or a larger --oversampling.",
      ),
    )
  }
  return { kernel, deapodize, fullFov }
}

/**
 * The gridding reconstruction of `--method direct`: m(x) = Σ wⱼ·sⱼ·exp(+2πi·kⱼ·x), for samples sⱼ
 * with density weights wⱼ, by one adjoint `Nufft` (Jackson et al., 1991).
 */
export class WeightedGridding {
  readonly shape: number[]
  private readonly nufft: Nufft
  private readonly weights: Float32Array
  private readonly onGrid?: (grid: ComplexArray) => void

  constructor(
    k: Points,
    weights: Float32Array,
    matrix: readonly number[],
    options: NufftOptions,
    compensateOnGrid = false,
  ) {
    this.nufft = new Nufft(k, matrix, options)
    this.shape = this.nufft.shape
    this.weights = weights
    if (compensateOnGrid) this.onGrid = postCompensation(this.nufft, k, matrix, options, weights)
  }

  /** Overwrites `samples`. */
  image(samples: ComplexArray): ComplexArray {
    return this.nufft.adjoint(applyWeights(samples, this.weights), this.onGrid)
  }
}
