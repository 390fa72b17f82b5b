// Density compensation from the samples convolved onto a grid.
import { applyWeights, type ComplexArray } from '../../numerics/complex.ts'
import { designKernel } from '../../numerics/nufft/design.ts'
import { Gridder } from '../../numerics/nufft/gridder.ts'
import { apodization, type Kernel } from '../../numerics/nufft/kernel.ts'
import type { Points } from '../../numerics/points.ts'
import { extent, product, quantile } from '../../numerics/statistics.ts'
import type { TaskContext } from '../../work/task.ts'

const PIPE_STEPS = 30

function asComplex(values: Float32Array): ComplexArray {
  const complex = new Float32Array(2 * values.length)
  for (let i = 0; i < values.length; i++) complex[2 * i] = values[i]
  return complex
}

/** Pipe and Menon (1999): divides the weights by their own convolution until that is flat. */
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

/** Returns the step that divides gridded k-space by the gridded density of its samples. */
export function postCompensation(
  gridder: Gridder,
  kernel: Kernel,
  cells: readonly number[],
  weights: Float32Array,
): (grid: ComplexArray) => void {
  const density = gridder.spread(asComplex(weights)).filter((_, i) => i % 2 === 0)
  const evenDensity = apodization(kernel, 0) ** cells.length / product(cells)
  // Past the last sample only the kernel's tails are left; dividing by those would amplify noise.
  const [, peak] = extent(density)
  const reached = density.filter((value) => value > 1e-6 * peak)
  const floor = 0.05 * quantile(reached, 0.5)
  const factors = density.map((value) => evenDensity / Math.max(value, floor))
  return (grid) => applyWeights(grid, factors)
}
