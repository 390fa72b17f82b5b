import { complexArray, type ComplexArray } from '../complex.ts'
import { Fourier } from '../fft/fourier.ts'
import { centred, planLine } from '../fft/line-plan.ts'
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
  const gains = space.store(gainsOf(k, weights, [across, down], height, options))
  const [alongX, alongY] = [
    { from: centred(width), to: centred(width), period: across },
    { from: centred(height), to: centred(height), period: down },
  ].map((line) => planLine(space, { ...line, sign: 1 }))
  const address = space.allocate(8 * width * inLanes(height))
  const spectra = space.allocate(8 * inLanes(across) * inLanes(height))
  return (image) => {
    const result = space.floats(address, 2 * width * height)
    result.set(image)
    space.kernels.filterPlane(alongX, alongY, address, spectra, gains)
    return result
  }
}

function inLanes(count: number): number {
  return LANES * Math.ceil(count / LANES)
}

/**
 * The spectrum of the point spread function over its number of points, as `filterPlane` takes it.
 * As p(−d) = conj(p(d)), that is twice the real part of the spectrum of the rows from y = 0 on, with
 * row 0 halved.
 */
function gainsOf(
  k: Points,
  weights: Float32Array,
  [across, down]: number[],
  height: number,
  options: NufftOptions,
): Float32Array {
  const tolerance = SPREAD.errorShare * expectedError(options.kernel, 2)
  const kernel = designKernel({ oversampling: SPREAD.oversampling, tolerance }, 2)
  const nufft = new Nufft(k, [across, height], { kernel })
  const rows = { first: 0, count: height, weights: new Float32Array(height).fill(2).fill(1, 0, 1) }
  const toSpectrum = new Fourier(
    [
      { from: centred(across), to: { first: 0, count: across }, period: across, sign: -1 },
      {
        from: rows,
        to: { first: 0, count: down },
        period: down,
        sign: -1,
        scale: 1 / (across * down),
      },
    ],
    { space: nufft.gridder.space },
  )
  toSpectrum.input().set(nufft.adjointPart(shiftedUp(k, weights, height >> 1), 0))
  const spectrum = toSpectrum.run()
  const gains = new Float32Array(inLanes(across) * down)
  for (let x = 0, at = 0; x < across; x += LANES)
    for (let y = 0; y < down; y++)
      // Spare lanes repeat the last line.
      for (let lane = x; lane < x + LANES; lane++)
        gains[at++] = spectrum[2 * (y * across + Math.min(lane, across - 1))]
  return gains
}

/** w(k)·exp(2πi·ky·rows), whose image has p(0, rows) at its centre. */
function shiftedUp({ coordinates }: Points, weights: Float32Array, rows: number): ComplexArray {
  const samples = complexArray(weights.length)
  for (let i = 0; i < weights.length; i++) {
    const rad = 2 * Math.PI * rows * coordinates[2 * i + 1]
    samples[2 * i] = weights[i] * Math.cos(rad)
    samples[2 * i + 1] = weights[i] * Math.sin(rad)
  }
  return samples
}
