import { cholesky, solveLower } from '../numerics/algebra/cholesky.ts'
import { gramMatrix } from '../numerics/algebra/products.ts'
import { mean, range } from '../numerics/statistics.ts'
import { InputError } from '../scan/input-error.ts'
import { change, type Remedy } from '../scan/remedy.ts'
import type { Scan } from '../scan/scan.ts'

const WITHOUT_WHITENING: [string, Remedy[]] = [
  'Leave out --whiten.',
  [change('Do not whiten', { whiten: false })],
]

/**
 * The scan with its coils mixed so that their noise is uncorrelated, at its former mean power σ².
 * With the noise covariance factored as Ψ = L·Lᴴ, the samples y become σ·L⁻¹·y (Pruessmann et al.,
 * 2001).
 */
export function whitened(scan: Scan): Scan {
  const { noise, coils, name } = scan
  if (!noise)
    throw new InputError(
      `${name} holds no noise profiles, which --whiten needs.`,
      ...WITHOUT_WHITENING,
    )
  const covariance = gramMatrix(noise)
  const level = Math.sqrt(mean(range(coils).map((coil) => covariance[2 * coil * (coils + 1)])))
  if (noise[0].length < 4 * coils || !cholesky(covariance, coils)) {
    throw new InputError(
      `The noise profiles of ${name} cannot be whitened: they are too short, or a coil is silent or repeats another.`,
      ...WITHOUT_WHITENING,
    )
  }
  const coilMixing = new Float32Array(2 * coils * coils)
  for (const stored of range(coils)) {
    const column = solveLower(
      covariance,
      coils,
      new Float64Array(2 * coils).fill(level, 2 * stored, 2 * stored + 1),
    )
    for (const coil of range(coils))
      coilMixing.set(column.subarray(2 * coil, 2 * coil + 2), 2 * (coil * coils + stored))
  }
  return { ...scan, coilMixing }
}
