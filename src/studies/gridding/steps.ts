// The assignment's reconstructions, each one improvement on the last.
import { addScaled, dot, type ComplexArray } from '../../numerics/complex.ts'
import type { Kernel } from '../../numerics/nufft/kernel.ts'
import { rootSumOfSquares } from '../../recon/combine.ts'
import { nufftOptions, WeightedGridding } from '../../recon/non-cartesian/gridding.ts'
import type { GriddingOptions } from '../../recon/options.ts'
import type { Plane } from '../../scan/image.ts'
import type { Acquisition } from './acquisition.ts'

export interface Step {
  title: string
  options: GriddingOptions
}

export const STEPS: Step[] = [
  {
    title: 'Triangle, 1×, no weights',
    options: { kernel: 'triangle', oversampling: 1, deapodize: false, dcf: 'none' },
  },
  {
    title: 'With density weights',
    options: { kernel: 'triangle', oversampling: 1, deapodize: false },
  },
  { title: 'On a 2× grid', options: { kernel: 'triangle', oversampling: 2, deapodize: false } },
  { title: 'Deapodized', options: { kernel: 'triangle', oversampling: 2 } },
  { title: 'Kaiser–Bessel, W = 5, 2×', options: { width: 5, oversampling: 2 } },
  { title: 'Kaiser–Bessel, 1.25×', options: { oversampling: 1.25, tolerance: 1e-3 } },
]

/** Stands in for the direct Fourier sum, which would take minutes on a scan with many coils. */
export const REFERENCE: Step = { title: 'Reference', options: { tolerance: 1e-6, oversampling: 2 } }

export interface Gridded extends Step {
  kernel: Kernel
  coils: ComplexArray[]
  plane: Plane
}

export async function gridded(data: Acquisition, step: Step): Promise<Gridded> {
  const { dcf } = step.options
  const nufft = nufftOptions(step.options, 2)
  const weights = dcf === 'none' || dcf === 'post' ? data.evenWeights : data.weights
  const gridding = new WeightedGridding(data.k, weights, data.matrix, nufft, dcf === 'post')
  const coils = data.coils.map((samples) => gridding.image(samples.slice()))
  const [width, height] = gridding.shape
  const plane = { width, height, values: await rootSumOfSquares(coils) }
  return { ...step, kernel: nufft.kernel, coils, plane }
}

/** The size of the complex difference at each pixel, and its norm over that of the reference. */
export async function errorOf(
  image: Gridded,
  reference: Gridded,
): Promise<{ plane: Plane; relative: number }> {
  const values = await rootSumOfSquares(
    image.coils.map((coil, n) => {
      const difference = coil.slice()
      addScaled(difference, reference.coils[n], -1)
      return difference
    }),
  )
  const truth = reference.plane.values
  return {
    plane: { ...image.plane, values },
    relative: Math.sqrt(dot(values, values) / dot(truth, truth)),
  }
}
