// A trajectory for records that hold none: the user's file, or spokes that follow from the counters.
import { alongDirections, echoRadii, spokeDirections, SPOKE_ORDERS } from '../../numerics/spokes.ts'
import { extent } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { note } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import { expandMatrix, type Vec3 } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import { numberLabels } from '../labels.ts'
import type { ReadOptions } from '../read-options.ts'
import { readTrajectoryFile } from '../trajectories/from-file.ts'
import { fovForMatrix } from '../trajectories/units.ts'
import { numberLinesIfUnnumbered } from './axes.ts'
import type { Space } from './header.ts'
import type { Arms, RawScan } from './raw-scan.ts'
import { spanOf } from './read-record.ts'
import { displayedSpace } from './stored-arms.ts'

const MOST_SPOKES = 2 ** 21

/** Writes each record's arm to `ky`. */
export async function givenArms(
  raw: RawScan,
  image: number[],
  space: Space,
  ky: Int32Array,
  files: Files,
  options: ReadOptions,
): Promise<Arms> {
  const { name, path, header, records, notes } = raw
  numberLinesIfUnnumbered(raw, image, { size: 0 })
  const lines = numberLabels(image, (r) => records.line[r], ky)
  const { first, count: samples } = spanOf(records, image[0])
  const displayed = displayedSpace(space)
  const order = SPOKE_ORDERS.find((known) => known === (options.traj ?? header.path))
  if (!order && options.traj !== undefined) {
    const matrix = displayed.matrix ?? [samples]
    const readouts = { ...displayed, name, path, notes, samples, arms: [lines.length], matrix }
    return { kind: 'arms', ...(await readTrajectoryFile(readouts, files, options)) }
  }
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
  const { radii, diameter } = echoRadii(first, samples)
  const centreOut = -first < samples / 8
  const { origin, count } = spokeNumbers(lines, space)
  if (!(count <= MOST_SPOKES)) throw damaged(name, `it claims ${count} spokes`)
  checkBytes(`The trajectory of ${name}`, 24 * samples * lines.length)
  const directions = spokeDirections(order, count, centreOut)
  const k = alongDirections(
    lines.map((line) => directions[line - origin]),
    radii,
  )
  const [size] = displayed.matrix ?? [diameter]
  const own: Vec3 = [size, size, k.dimensions === 3 ? size : 1]
  const matrix = expandMatrix(options.matrix, own)
  return { kind: 'arms', k, matrix, fovMm: fovForMatrix(displayed.fovMm, own, matrix) }
}

/** The spokes of the whole design, of which the file may lack some. */
function spokeNumbers(lines: number[], { axes: [, y] }: Space): { origin: number; count: number } {
  const [low, high] = extent(lines)
  const [origin, last] = [Math.min(low, y.limits?.[0] ?? Math.min(0, low)), y.limits?.[1] ?? high]
  // Without limits, a full run of numbers from 1 is counted from there.
  const isFromOne = !y.limits && low === 1 && lines.length === high
  return isFromOne
    ? { origin: 1, count: high }
    : { origin, count: Math.max(last, high) - origin + 1 }
}
