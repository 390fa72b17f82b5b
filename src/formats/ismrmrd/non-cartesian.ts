import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkMatrix } from '../../scan/limits.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import { numberLabels } from '../labels.ts'
import type { ReadOptions } from '../read-options.ts'
import type { Acquisition } from './acquisitions.ts'
import { givenArms, storedArms, type Arms } from './arms.ts'
import { phaseAxis } from './cartesian.ts'
import type { Imaging } from './labelled.ts'
import { AS_STORED } from './readouts.ts'
import { storeSamples } from './storage.ts'

export async function nonCartesianIsmrmrd(
  imaging: Imaging,
  files: Files,
  options: ReadOptions,
): Promise<NonCartesianScan> {
  const { acquisitions, base } = imaging
  const samples = keptSamples(acquisitions[0])
  const { dimensions, trajectory } = acquisitions[0]
  if (
    samples < 1 ||
    acquisitions.some(
      (other) =>
        keptSamples(other) !== samples ||
        other.dimensions !== dimensions ||
        !other.trajectory.length !== !trajectory.length,
    )
  )
    throw new InputError(
      `The readouts of ${base.name} differ in length or in their trajectory's dimensions.`,
      'Give records that are not image data their flag, or pad the short ones.',
    )
  const isStored = options.traj === undefined && dimensions >= 2 && trajectory.length > 0
  const arms = isStored
    ? storedArms(imaging, samples, options)
    : await givenArms(imaging, samples, files, options)
  const { k, matrix, fovMm, weights } = withPartitions(imaging, arms, samples)
  checkMatrix(base.name, matrix)
  return {
    ...base,
    kind: 'non-cartesian',
    samples,
    trajectory: k,
    matrix,
    fovMm,
    densityWeights: weights,
    ...storeSamples(
      imaging,
      AS_STORED,
      samples,
      acquisitions.map(() => 0),
    ),
  }
}

function keptSamples({ samples, discardBefore, discardAfter }: Acquisition): number {
  return samples - discardBefore - discardAfter
}

/** In a stack of stars or spirals, the partition number gives kz. */
function withPartitions(
  { acquisitions, header, base: { profiles } }: Imaging,
  arms: Arms,
  samples: number,
): Arms {
  if (arms.k.dimensions === 3) return arms
  const kz = new Int32Array(profiles.count)
  const z = phaseAxis(
    header,
    2,
    acquisitions.map(({ partition }) => partition),
    kz,
  )
  if (z.count === 1) return arms
  const pairs = numberLabels(
    Array.from(profiles.ky, (arm, p) => arm * z.count + kz[p] - z.first),
    (pair) => pair,
    profiles.ky,
  )
  const pointOf = (index: number): number =>
    Math.floor(pairs[Math.floor(index / samples)] / z.count) * samples + (index % samples)
  const coordinates = new Float64Array(3 * samples * pairs.length).map((_, i) => {
    const index = Math.floor(i / 3)
    return i % 3 < 2
      ? arms.k.coordinates[2 * pointOf(index) + (i % 3)]
      : ((pairs[Math.floor(index / samples)] % z.count) + z.first) / z.period
  })
  const { weights } = arms
  return {
    k: { dimensions: 3, coordinates },
    matrix: [arms.matrix[0], arms.matrix[1], z.pixels],
    fovMm: arms.fovMm,
    weights:
      weights &&
      new Float32Array(samples * pairs.length).map((_, index) => weights[pointOf(index)]),
  }
}
