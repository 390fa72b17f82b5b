import { reachAlongAxes, type Points } from '../../numerics/points.ts'
import { spokes, SPOKE_ORDERS, type SpokeOrder } from '../../numerics/spokes.ts'
import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { note } from '../../scan/notes.ts'
import { expandMatrix, type NonCartesianScan, type Vec3 } from '../../scan/scan.ts'
import { numberLabels } from '../labels.ts'
import type { ReadOptions } from '../read-options.ts'
import { readTrajectoryFile } from '../trajectories/from-file.ts'
import { convertToPixels, fovForMatrix, type Converted } from '../trajectories/units.ts'
import type { Acquisition } from './acquisitions.ts'
import { phaseAxis } from './cartesian.ts'
import type { Header } from './header.ts'
import type { Imaging } from './labelled.ts'
import { AS_STORED } from './readouts.ts'
import { storeSamples } from './storage.ts'

/** A trajectory in cycles per pixel. Each profile's arm has been written to `ky`. */
type Arms = Converted & { k: Points; weights?: Float32Array }

const NAMED_ORDERS: Record<string, SpokeOrder | undefined> = {
  radial: 'radial',
  goldenangle: 'golden-angle',
}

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

function statedSpace({ recon, encoded }: Header): { matrix?: Vec3; fovMm?: Vec3 } {
  const { matrix, fovMm } = recon.matrix[0] > 0 ? recon : encoded
  return {
    matrix: matrix[0] > 0 ? [matrix[0], matrix[1] || matrix[0], matrix[2] || 1] : undefined,
    fovMm: fovMm[0] > 0 ? fovMm : undefined,
  }
}

/** Slices, echoes and frames mostly repeat their arms, which are then kept once. */
function storedArms(
  { acquisitions, header, base }: Imaging,
  samples: number,
  options: ReadOptions,
): Arms {
  const stored: Float32Array[] = []
  const seen = new Map<string, number>()
  const [{ dimensions: width }] = acquisitions
  acquisitions.forEach(({ trajectory, discardBefore }, p) => {
    const points = trajectory.subarray(width * discardBefore, width * (discardBefore + samples))
    const key = [...points.subarray(0, width), ...points.subarray(-2 * width)].join()
    const known = seen.get(key) ?? -1
    const arm =
      stored.at(known)?.every((value, i) => value === points[i]) && known >= 0
        ? known
        : stored.push(points) - 1
    seen.set(key, (base.profiles.ky[p] = arm))
  })
  const component = (index: number): Float32Array =>
    new Float32Array(stored.length * samples).map(
      (_, i) => stored[Math.floor(i / samples)][(i % samples) * width + index],
    )
  const third = width > 2 ? component(2) : new Float32Array(0)
  const isVolume = third.some((value) => value < 0) && third.some((value) => value > 0)
  const parts = [component(0), component(1), ...(isVolume ? [third] : [])]
  const k: Points = {
    dimensions: isVolume ? 3 : 2,
    coordinates: new Float64Array(parts.length * parts[0].length).map(
      (_, i) => parts[i % parts.length][Math.floor(i / parts.length)],
    ),
  }
  // By custom, a third value that cannot be kz is the density weight.
  const isWeight =
    width === 3 &&
    third.every((value) => value >= 0) &&
    third.subarray(0, samples).some((value) => value !== third[0])
  if (isWeight)
    base.notes.push(
      note(`The third value of each point in ${base.name} is read as its density weight.`),
    )
  const space = statedSpace(header)
  if (!options.trajUnit && space.matrix)
    toDisplayedField(k, header.encoded.matrix[0], space.matrix[0])
  return {
    ...convertToPixels(base.name, k, samples, space, options, base.notes),
    k,
    weights: isWeight ? third : undefined,
  }
}

/** Some writers count cycles over the oversampled field of view. */
function toDisplayedField(k: Points, encoded: number, displayed: number): void {
  const share = (2 * Math.max(...reachAlongAxes(k))) / encoded
  if (encoded > 1.2 * displayed && share > 0.9 && share < 1.05)
    k.coordinates.forEach((value, i) => (k.coordinates[i] = (value * displayed) / encoded))
}

async function givenArms(
  { acquisitions, header, base, path }: Imaging,
  samples: number,
  files: Files,
  options: ReadOptions,
): Promise<Arms> {
  const { name, notes, profiles } = base
  const count = numberLabels(acquisitions, ({ line }) => line, profiles.ky).length
  const space = statedSpace(header)
  const order =
    options.traj === undefined
      ? NAMED_ORDERS[header.trajectory]
      : SPOKE_ORDERS.find((known) => known === options.traj)
  if (!order && options.traj !== undefined)
    return readTrajectoryFile(
      { ...base, ...space, path, samples, arms: [count], matrix: space.matrix ?? [samples] },
      files,
      options,
    )
  if (!order)
    throw new InputError(
      `${name} is not Cartesian, and its acquisitions hold no trajectory.`,
      'Give one with --traj FILE, --traj radial or --traj golden-angle.',
    )
  if (options.traj === undefined)
    notes.push(
      note(
        `${name} stores no trajectory, so its spokes are computed in ${order} order, as its header names it. --traj overrides this.`,
      ),
    )
  const [{ centre }] = acquisitions
  const k = spokes(order, count, samples, centre > 0 && centre < samples / 4)
  const [size] = space.matrix ?? [samples]
  const own: Vec3 = [size, size, k.dimensions === 3 ? size : 1]
  const matrix = expandMatrix(options.matrix, own)
  return { k, matrix, fovMm: fovForMatrix(space.fovMm, own, matrix) }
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
