import { applyWeights, type ComplexArray } from '../complex.ts'
import { Fourier } from '../fft/fourier.ts'
import { centred, type Span } from '../fft/line-plan.ts'
import { smoothLength } from '../fft/radices.ts'
import type { Points } from '../points.ts'
import { Gridder } from './gridder.ts'
import { apodization, type Kernel } from './kernel.ts'

export interface NufftOptions {
  kernel: Kernel
  /** False leaves the kernel's shading in the image, with the centre at its true value. */
  deapodize?: boolean
  /** True keeps the whole oversampled field of view. */
  fullFov?: boolean
}

/**
 * Outside the wanted field the kernel's transform nears 0, and dividing by it would show only
 * noise. Chosen so that nothing there is amplified more than 100 times.
 */
const APODIZATION_FLOOR = 0.01

/**
 * The grid's cells along each axis: ⌈N·oversampling⌉. Unless the grid itself is on show, that is
 * rounded up to a length that transforms quickly.
 */
export function gridSize(matrix: readonly number[], options: NufftOptions): number[] {
  const exact =
    options.fullFov === true || options.deapodize === false || options.kernel.oversampling === 1
  return matrix.map((size) => {
    const cells = Math.ceil(size * options.kernel.oversampling - 1e-9)
    return exact ? cells : smoothLength(cells)
  })
}

/** The shape of a `Nufft`'s image: the matrix, or the whole oversampled grid with `fullFov`. */
export function nufftShape(matrix: readonly number[], options: NufftOptions): number[] {
  return options.fullFov ? gridSize(matrix, options) : [...matrix]
}

/**
 * The non-uniform Fourier transform, for k in cycles per pixel and pixel ⌊N/2⌋ at x = 0:
 *
 *     forward:  s(k) = Σₓ m(x)·exp(−2πi k·x)
 *     adjoint:  m(x) = Σₖ s(k)·exp(+2πi k·x)
 *
 * One plan serves any number of coils. `matrix` lists x first. The adjoint convolves the samples
 * onto a finer grid, takes an FFT, and divides by the kernel's transform (O'Sullivan, 1985; Jackson
 * et al., 1991). The forward transform does the same in reverse.
 */
export class Nufft {
  readonly shape: number[]
  readonly gridder: Gridder
  private readonly toImage: Fourier
  private readonly toGrid: Fourier

  constructor(k: Points, matrix: readonly number[], options: NufftOptions) {
    const cells = gridSize(matrix, options)
    this.shape = nufftShape(matrix, options)
    this.gridder = new Gridder(k, cells, options.kernel)
    const { space, spans, gridAddress } = this.gridder
    const pixels = this.shape.map((size, axis) =>
      imageSpan(size, matrix[axis], cells[axis], options),
    )
    this.toImage = new Fourier(
      spans.map((from, axis) => ({ from, to: pixels[axis], period: cells[axis], sign: 1 })),
      { space, address: gridAddress },
    )
    this.toGrid = new Fourier(
      spans.map((to, axis) => ({ from: pixels[axis], to, period: cells[axis], sign: -1 })),
      { space, address: gridAddress },
    )
  }

  forward(image: ComplexArray): ComplexArray {
    return this.forwardPart(image, 0).slice()
  }

  /** `count` samples from `first` on, as a view that is valid until the plan is next used. */
  forwardPart(image: ComplexArray, first: number, count?: number): ComplexArray {
    this.toGrid.input().set(image)
    this.toGrid.run()
    return this.gridder.interpolate(first, count)
  }

  /** The adjoint of `forwardPart`, also as a view. */
  adjointPart(samples: ComplexArray, first: number): ComplexArray {
    this.gridder.spread(samples, first)
    return this.toImage.run()
  }

  /** `onGrid` may change the gridded k-space before it is transformed. */
  adjoint(samples: ComplexArray, onGrid?: (grid: ComplexArray) => void): ComplexArray {
    const grid = this.gridder.spread(samples)
    onGrid?.(grid)
    return this.toImage.run().slice()
  }

  /** adjoint(weights·forward(image)), as a view that is valid until the plan is next used. */
  normal(image: ComplexArray, weights: Float32Array): ComplexArray {
    return this.adjointPart(applyWeights(this.forwardPart(image, 0), weights), 0)
  }
}

function imageSpan(
  size: number,
  wanted: number,
  cells: number,
  { kernel, deapodize = true }: NufftOptions,
): Span {
  const span = centred(size)
  const peak = apodization(kernel, 0)
  const weights = Array.from({ length: size }, (_, i) => {
    const x = span.first + i
    if (!deapodize) return 1 / peak
    const floor = Math.abs(x) > wanted / 2 ? APODIZATION_FLOOR : 1e-6
    return 1 / Math.max(apodization(kernel, x / cells), floor * peak)
  })
  return { ...span, weights }
}
