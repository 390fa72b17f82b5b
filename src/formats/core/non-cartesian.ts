import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import type { NonCartesianScan, Profiles } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import type { ReadOptions } from '../read-options.ts'
import { stackedArms } from '../trajectories/stack.ts'
import { phaseAxis } from './axes.ts'
import { givenArms } from './given-arms.ts'
import type { Space } from './header.ts'
import type { Arms, RawScan } from './raw-scan.ts'
import { keptSamples } from './records.ts'
import { checkGrid } from './sizes.ts'
import { storeSamples, type Stored } from './storage.ts'
import { storedArms } from './stored-arms.ts'

type Readouts = Stored &
  Pick<NonCartesianScan, 'kind' | 'samples' | 'trajectory' | 'matrix' | 'fovMm' | 'densityWeights'>

/** Writes each profile's arm to `profiles.ky` too. */
export async function curvedReadouts(
  raw: RawScan,
  image: number[],
  space: Space,
  { ky }: Profiles,
  files: Files,
  options: ReadOptions,
): Promise<Readouts> {
  const { name, records, trajectory } = raw
  const samples = keptSamples(records, image[0])
  if (image.some((r) => keptSamples(records, r) !== samples))
    throw new InputError(
      `The readouts of ${name} differ in length.`,
      'Give records that are not image data their flag, or pad the short ones.',
    )
  let arms: Arms
  if (trajectory?.kind === 'arms') {
    arms = trajectory
    ky.set(image.map((r) => records.line[r]))
    const count = arms.k.coordinates.length / arms.k.dimensions / samples
    if (!Number.isInteger(count) || ky.some((arm) => arm < 0 || arm >= count))
      throw damaged(name, 'it lists a readout that does not fit its trajectory')
  } else {
    const isStored =
      options.traj === undefined &&
      trajectory !== undefined &&
      trajectory.pointsOf(image[0]).length >= 2 * records.samples[image[0]]
    if (isStored) for (const r of image) records.reversed[r] = 0
    const inPlane = isStored
      ? storedArms(raw, trajectory, image, space, ky, options)
      : await givenArms(raw, image, space, ky, files, options)
    arms = withPartitions(raw, image, space, ky, inPlane)
  }
  checkGrid(name, arms.matrix, options.matrix ? Infinity : samples * image.length)
  return {
    kind: 'non-cartesian',
    samples,
    trajectory: arms.k,
    matrix: arms.matrix,
    fovMm: arms.fovMm,
    densityWeights: arms.weights,
    ...storeSamples(raw, image, 'own'),
  }
}

/** In a stack of stars or spirals, the partition number gives kz. */
function withPartitions(
  raw: RawScan,
  image: number[],
  space: Space,
  ky: Int32Array,
  arms: Arms,
): Arms {
  if (arms.k.dimensions === 3) return arms
  const samples = keptSamples(raw.records, image[0])
  const kz = new Int32Array(image.length)
  const z = phaseAxis(raw, image, 2, space.axes[2], kz)
  if (z.count === 1) return arms
  return {
    ...arms,
    ...stackedArms(raw.name, arms, samples, ky, kz, z),
    matrix: [arms.matrix[0], arms.matrix[1], z.pixels],
  }
}
