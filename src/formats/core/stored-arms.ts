// A trajectory that is stored with each record.
import { reachAlongAxes, type Points } from '../../numerics/points.ts'
import { sum } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { note } from '../../scan/notes.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { ReadOptions } from '../read-options.ts'
import { convertToPixels } from '../trajectories/units.ts'
import type { Space } from './header.ts'
import type { Arms, RawScan, StoredTrajectory } from './raw-scan.ts'
import { keptSamples } from './records.ts'

/** The displayed matrix and field of view, as far as the header gives them. */
export function displayedSpace({ axes, fovMm }: Space): { matrix?: Vec3; fovMm?: Vec3 } {
  const [x, y, z] = axes.map(
    ({ pixels, size, oversampling = 1 }) => pixels || Math.round(size / oversampling),
  )
  return { matrix: x > 0 ? [x, y || x, z || 1] : undefined, fovMm }
}

/** Slices, echoes and frames mostly repeat their arms, which are then kept once. Writes each to `ky`. */
export function storedArms(
  { name, records, notes }: RawScan,
  trajectory: StoredTrajectory,
  image: number[],
  space: Space,
  ky: Int32Array,
  options: ReadOptions,
): Arms {
  const samples = keptSamples(records, image[0])
  const width = trajectory.pointsOf(image[0]).length / records.samples[image[0]]
  const stored: (Float32Array | Float64Array)[] = []
  const seen = new Map<string, number>()
  image.forEach((r, p) => {
    const all = trajectory.pointsOf(r)
    if (all.length !== width * records.samples[r])
      throw new InputError(
        `The readouts of ${name} differ in their trajectory's dimensions.`,
        'Give records that are not image data their flag.',
      )
    if (!Number.isFinite(sum(all)))
      throw new InputError(
        `The trajectory of acquisition ${r} in ${name} holds values that are not finite.`,
        'Convert the scan again.',
      )
    const points = all.subarray(width * records.discardBefore[r]).subarray(0, width * samples)
    const key = [...points.subarray(0, width), ...points.subarray(-2 * width)].join()
    const known = seen.get(key)
    const isKnown = known !== undefined && stored[known].every((value, i) => value === points[i])
    seen.set(key, (ky[p] = isKnown ? known : stored.push(points) - 1))
  })
  const component = (index: number): Float64Array =>
    new Float64Array(stored.length * samples).map(
      (_, i) => stored[Math.floor(i / samples)][(i % samples) * width + index],
    )
  const third = width > 2 ? component(2) : new Float64Array(0)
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
    notes.push(
      note(
        'weights-in-trajectory',
        `The third value of each point in ${name} is read as its density weight.`,
      ),
    )
  const displayed = displayedSpace(space)
  const trajUnit = options.trajUnit ?? trajectory.unit
  if (!trajUnit && displayed.matrix) toDisplayedField(k, space, displayed.matrix)
  return {
    kind: 'arms',
    ...convertToPixels(name, k, samples, displayed, { ...options, trajUnit }, notes),
    k,
    weights: isWeight ? Float32Array.from(third) : undefined,
  }
}

/**
 * Some writers count cycles over the oversampled field of view, which each axis has of its own. An
 * axis that reaches as far as x shares its unit, since its encoded size may just count the spokes.
 */
function toDisplayedField(k: Points, { axes }: Space, displayed: Vec3): void {
  const reach = reachAlongAxes(k)
  const ownFactor = (axis: number): number | undefined => {
    const share = (2 * reach[axis]) / axes[axis].size
    if (!(share > 0.9 && share < 1.05)) return undefined
    return axes[axis].size > 1.2 * displayed[axis] ? displayed[axis] / axes[axis].size : 1
  }
  const factors = reach.map((value, axis) => {
    const isLikeX = Math.abs(value / reach[0] - 1) < 0.05 && displayed[axis] === displayed[0]
    return (isLikeX ? undefined : ownFactor(axis)) ?? ownFactor(0) ?? 1
  })
  k.coordinates.forEach((value, i) => (k.coordinates[i] = value * factors[i % k.dimensions]))
}
