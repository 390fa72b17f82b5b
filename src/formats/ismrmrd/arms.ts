// The trajectory of an ISMRMRD scan: stored with each acquisition, given by the user, or computed.
import { reachAlongAxes, type Points } from '../../numerics/points.ts'
import { spokes, SPOKE_ORDERS, type SpokeOrder } from '../../numerics/spokes.ts'
import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { note } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import { expandMatrix, type Vec3 } from '../../scan/scan.ts'
import { numberLabels } from '../labels.ts'
import type { ReadOptions } from '../read-options.ts'
import { readTrajectoryFile } from '../trajectories/from-file.ts'
import { convertToPixels, fovForMatrix, type Converted } from '../trajectories/units.ts'
import type { Header } from './header.ts'
import type { Imaging } from './labelled.ts'

/** A trajectory in cycles per pixel. Each profile's arm has been written to `ky`. */
export type Arms = Converted & { k: Points; weights?: Float32Array }

const NAMED_ORDERS: Record<string, SpokeOrder | undefined> = {
  radial: 'radial',
  goldenangle: 'golden-angle',
}

function statedSpace({ recon, encoded }: Header): { matrix?: Vec3; fovMm?: Vec3 } {
  const { matrix, fovMm } = recon.matrix[0] > 0 ? recon : encoded
  return {
    matrix: matrix[0] > 0 ? [matrix[0], matrix[1] || matrix[0], matrix[2] || 1] : undefined,
    fovMm: fovMm[0] > 0 ? fovMm : undefined,
  }
}

/** Slices, echoes and frames mostly repeat their arms, which are then kept once. */
export function storedArms(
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
      note(
        'weights-in-trajectory',
        `The third value of each point in ${base.name} is read as its density weight.`,
      ),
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

export async function givenArms(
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
      [
        ...['radial', 'golden-angle'].map((traj) => change(`Use ${traj} spokes`, { traj })),
        ...ask('traj'),
      ],
    )
  if (options.traj === undefined)
    notes.push(
      note(
        'spokes-computed',
        `${name} stores no trajectory, so its spokes are computed in ${order} order, as its header names it. --traj overrides this.`,
        { values: { order } },
      ),
    )
  const [{ centre }] = acquisitions
  const k = spokes(order, count, samples, centre > 0 && centre < samples / 4)
  const [size] = space.matrix ?? [samples]
  const own: Vec3 = [size, size, k.dimensions === 3 ? size : 1]
  const matrix = expandMatrix(options.matrix, own)
  return { k, matrix, fovMm: fovForMatrix(space.fovMm, own, matrix) }
}
