import { asComplex, type ComplexArray } from '../complex.ts'
import { Fourier } from '../fft/fourier.ts'
import { centred, planLine, type LineTransform } from '../fft/line-plan.ts'
import { smoothLength } from '../fft/radices.ts'
import { Workspace } from '../kernels/workspace.ts'
import { pointCount, type Points } from '../points.ts'
import { product } from '../statistics.ts'
import { designKernel, expectedError } from './design.ts'
import { Nufft, type NufftOptions } from './nufft.ts'

/** With fewer samples for each pixel, gridding them costs less than the larger FFTs do. Measured. */
const FEWEST_SAMPLES_PER_PIXEL = 0.5
/** A coarser kernel is somebody's choice, whose errors the image is meant to show. */
const COARSEST_ERROR = 2e-3
/** Of the transform that finds the point spread function. Its error is a share of the kernel's. */
const SPREAD = { oversampling: 1.5, errorShare: 0.1 }
/** The kernels work on this many lines at once. */
const LANES = 4

/**
 * True where `toeplitzNormal` can stand in for a NUFFT and its adjoint, and is quicker. In 3D its
 * grid would be eight times the image.
 */
export function suitsToeplitz(
  k: Points,
  matrix: readonly number[],
  options: NufftOptions,
): boolean {
  const { kernel, deapodize = true, fullFov = false } = options
  return (
    k.dimensions === 2 &&
    pointCount(k) >= FEWEST_SAMPLES_PER_PIXEL * product(matrix) &&
    deapodize &&
    !fullFov &&
    expectedError(kernel, 2) <= COARSEST_ERROR
  )
}

/**
 * Fᴴ·W·F of a plane, without visiting a sample (Wajer and Pruessmann, 2001; Fessler et al., 2005).
 * It convolves the image with the point spread function p(d) = Σₖ w(k)·exp(2πi k·d), by FFTs on a
 * grid of twice the size, where nothing wraps. The result is a view that lasts until the next call.
 */
export function toeplitzNormal(
  k: Points,
  weights: Float32Array,
  [width, height]: readonly number[],
  options: NufftOptions,
): (image: ComplexArray) => ComplexArray {
  const [across, down] = [width, height].map((size) => smoothLength(2 * size - 1))
  const space = new Workspace()
  const gains = space.store(gainsOf(k, weights, [across, down], options))
  const address = space.allocate(8 * across * height)
  const [pixels, steps, rows] = [centred(width), { first: 0, count: across }, centred(height)]
  const alongX = (line: LineTransform): Fourier => new Fourier([line, height], { space, address })
  const there = alongX({ from: pixels, to: steps, period: across, sign: -1 })
  const back = alongX({ from: steps, to: pixels, period: across, sign: 1, scale: 1 / across })
  const alongY = planLine(space, { from: rows, to: rows, period: down, sign: 1, scale: 1 / down })
  return (image) => {
    there.input().set(image)
    there.run()
    space.kernels.filterLines(alongY, address, across, gains)
    return back.run()
  }
}

/** The spectrum of the point spread function, which is real, as `filterLines` takes it. */
function gainsOf(
  k: Points,
  weights: Float32Array,
  sizes: [number, number],
  options: NufftOptions,
): Float32Array {
  const tolerance = SPREAD.errorShare * expectedError(options.kernel, 2)
  const kernel = designKernel({ oversampling: SPREAD.oversampling, tolerance }, 2)
  const nufft = new Nufft(k, sizes, { kernel })
  const { space, gridAddress: address } = nufft.gridder
  const toSpectrum = new Fourier(
    sizes.map((count) => ({
      from: centred(count),
      to: { first: 0, count },
      period: count,
      sign: -1,
    })),
    { space, address },
  )
  nufft.adjointPart(asComplex(weights), 0)
  const spectrum = toSpectrum.run()
  const [across, down] = sizes
  const lanes = LANES * Math.ceil(across / LANES)
  const gains = new Float32Array(lanes * down)
  for (let y = 0; y < down; y++) {
    // Spare lanes repeat the last line.
    for (let x = 0; x < lanes; x++)
      gains[(x - (x % LANES)) * down + LANES * y + (x % LANES)] =
        spectrum[2 * (y * across + Math.min(x, across - 1))]
  }
  return gains
}
