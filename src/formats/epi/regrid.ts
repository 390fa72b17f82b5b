// Samples taken on the gradient's ramps lie unevenly along kx.
import { cholesky, solveFactored } from '../../numerics/algebra/cholesky.ts'
import type { Span } from '../../numerics/fft/line-plan.ts'
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'

/** Keeps the fit bounded where the samples are a little further apart than the grid. */
const DAMPING = 1e-4
const LONGEST_ECHO = 1024

function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x)
}

/** Least squares: gives the row whose sinc interpolation gives the samples. As [point of the grid, sample]. */
export function regridMatrix(file: string, positions: readonly number[], grid: Span): Float32Array {
  const { count } = grid
  if (Math.max(count, positions.length) > LONGEST_ECHO)
    throw new InputError(
      `${file} has EPI echoes of ${Math.max(count, positions.length)} uneven samples, and the limit is ${LONGEST_ECHO}.`,
      'Check the file.',
    )
  const basis = positions.map((k) =>
    Float64Array.from(range(count), (m) => sinc(k - grid.first - m)),
  )
  const normal = new Float64Array(2 * count * count)
  for (let i = 0; i < count; i++) {
    normal[2 * (i * count + i)] = DAMPING
    for (const weights of basis)
      for (let j = 0; j <= i; j++) normal[2 * (i * count + j)] += weights[i] * weights[j]
  }
  cholesky(normal, count)
  const shares = basis.map((weights) =>
    solveFactored(
      normal,
      count,
      Float64Array.from(range(2 * count), (i) => (i % 2 ? 0 : weights[i / 2])),
    ),
  )
  return new Float32Array(count * shares.length).map(
    (_, i) => shares[i % shares.length][2 * Math.floor(i / shares.length)],
  )
}
