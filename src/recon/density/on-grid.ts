// Density compensation from the samples convolved onto a grid.
import { applyWeights, asComplex, dot, scale, type ComplexArray } from '../../numerics/complex.ts'
import { designKernel } from '../../numerics/nufft/design.ts'
import { Gridder } from '../../numerics/nufft/gridder.ts'
import { apodization } from '../../numerics/nufft/kernel.ts'
import { gridSize, type Nufft, type NufftOptions } from '../../numerics/nufft/nufft.ts'
import type { Points } from '../../numerics/points.ts'
import { extent, product, quantile } from '../../numerics/statistics.ts'
import type { TaskContext } from '../../work/task.ts'
import { testImage, testSpectrum } from './gauge.ts'

/** Chosen as a fixed count, with no test of convergence, so that the time is known beforehand. */
const PIPE_STEPS = 30
/**
 * A test object that comes back dimmer than this is not scaled up. Chosen: it then lacks the centre
 * of k-space, which no factor mends.
 */
const LEAST_GAIN = 0.7

/**
 * Density weights by the iteration of Pipe and Menon (1999): w ← w / (w ⊗ C), where w ⊗ C is the
 * weights convolved with a kernel and read at the samples. It settles where that is flat. The
 * result is scaled to areas in cycles per pixel.
 */
export function pipeMenonWeights(
  k: Points,
  matrix: readonly number[],
  start: Float32Array,
  context: TaskContext,
): Float32Array {
  const kernel = designKernel({ oversampling: 2, width: 4 }, k.dimensions)
  const cells = matrix.map((size) => 2 * size)
  const gridder = new Gridder(k, cells, kernel)
  const weights = start.slice()
  for (let step = 0; step < PIPE_STEPS; step++) {
    context.progress('Density weights', step / PIPE_STEPS)
    gridder.spread(asComplex(weights))
    const density = gridder.interpolate()
    for (let i = 0; i < weights.length; i++)
      weights[i] = density[2 * i] > 0 ? weights[i] / density[2 * i] : 0
  }
  const area = apodization(kernel, 0) ** (2 * k.dimensions) / product(cells)
  return weights.map((weight) => weight * area)
}

/**
 * Returns the step that divides gridded k-space by the gridded density of its samples. The quotient
 * leans towards the dense centre of k-space and so comes out too bright; a test object sets its
 * scale. This is the compensation after gridding of Jackson et al. (1991): (w·s ⊗ C) / (w ⊗ C), for
 * samples s, weights w and kernel C.
 */
export function postCompensation(
  nufft: Nufft,
  k: Points,
  matrix: readonly number[],
  options: NufftOptions,
  weights: Float32Array,
): (grid: ComplexArray) => void {
  const cells = gridSize(matrix, options)
  const density = nufft.gridder.spread(asComplex(weights)).filter((_, i) => i % 2 === 0)
  const evenDensity = apodization(options.kernel, 0) ** cells.length / product(cells)
  // Past the last sample only the kernel's tails are left; dividing by those would amplify noise.
  const [, peak] = extent(density)
  const reached = density.filter((value) => value > 1e-6 * peak)
  const floor = 0.05 * quantile(reached, 0.5)
  const factors = density.map((value) => evenDensity / Math.max(value, floor))
  const compensate = (grid: ComplexArray): void => void applyWeights(grid, factors)
  const samples = applyWeights(asComplex(testSpectrum(k, matrix)), weights)
  const wanted = asComplex(testImage(matrix, options))
  const gain = dot(nufft.adjoint(samples, compensate), wanted) / dot(wanted, wanted)
  if (gain > LEAST_GAIN) scale(factors, 1 / gain)
  return compensate
}
