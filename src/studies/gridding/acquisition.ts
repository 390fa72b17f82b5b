// The one image of a scan that the gridding study works on.
import { scale, type ComplexArray } from '../../numerics/complex.ts'
import type { Points } from '../../numerics/points.ts'
import { range } from '../../numerics/statistics.ts'
import { evenWeights } from '../../recon/density/weights.ts'
import { encodedMatrix, stillSampler } from '../../recon/non-cartesian/sampling.ts'
import { correctedSamples } from '../../recon/non-cartesian/readouts.ts'
import { groupAt } from '../../scan/groups.ts'
import { InputError } from '../../scan/input-error.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Runner } from '../../work/task.ts'

export interface Acquisition {
  name: string
  k: Points
  matrix: number[]
  coils: ComplexArray[]
  /** Areas in k-space. */
  weights: Float32Array
  /** Equal weights, on the same intensity scale. */
  evenWeights: Float32Array
}

/** The middle slice of the first echo and frame. */
export async function acquisitionOf(scan: Scan, runner: Runner): Promise<Acquisition> {
  if (scan.kind === 'cartesian' || scan.trajectory.dimensions === 3)
    throw new InputError(
      `The gridding study needs a 2D non-Cartesian scan, and ${scan.name} is not one.`,
      'Name a spiral or radial scan, or none for a simulated one.',
    )
  const { profiles } = groupAt(scan, { frame: 0, echo: 0, slice: scan.slices >> 1 })
  const sampling = await stillSampler(scan, runner)(profiles)
  const read = sampleReader(scan, runner.files)
  return {
    name: scan.name,
    k: sampling.placed,
    matrix: encodedMatrix(scan),
    coils: range(scan.coils).map((coil) =>
      scale(correctedSamples(scan, read, sampling, coil), scan.scale),
    ),
    weights: sampling.weights,
    evenWeights: evenWeights(sampling.k, encodedMatrix(scan), sampling.inside),
  }
}
