// An array of plane arms with an axis z is encoded along it, unless the signal shows slices.
import { note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
import type { ReadOptions } from '../read-options.ts'
import { stackedArms } from '../trajectories/stack.ts'
import { centreIndex, isFlat, powerAlong } from './kspace-centre.ts'
import { describeArray, type Axis, type NamedArray } from './named-array.ts'

/** `scan` still holds the steps along `z` as slices, which run fastest. */
export function stackedAlongZ(
  scan: NonCartesianScan,
  data: NamedArray,
  z: Axis | undefined,
  { domain }: ReadOptions,
): NonCartesianScan {
  if (!z || z.length < 2 || scan.trajectory.dimensions === 3) return scan
  const { name, samples, profiles, notes } = scan
  const power = powerAlong(data, z)
  if (domain !== 'kspace' && isFlat(power)) {
    const text = `Along z, ${describeArray(data)} has no peak, so it is read as separate slices. --domain kspace transforms z as well.`
    const remedies = [change('Transform z as well', { domain: 'kspace' })]
    return { ...scan, notes: [...notes, note('z-as-slices', text, { remedies })] }
  }
  const centre = centreIndex(power, [], false)
  const period = centre === z.length >> 1 ? z.length : 2 * Math.max(centre, z.length - centre)
  const kz = profiles.slice.map((slice) => (slice % z.length) - centre)
  const plane = { k: scan.trajectory, weights: scan.densityWeights }
  const axis = { first: -centre, count: z.length, period }
  const { k, weights } = stackedArms(name, plane, samples, profiles.ky, kz, axis)
  return {
    ...scan,
    slices: scan.slices / z.length,
    profiles: { ...profiles, slice: profiles.slice.map((slice) => Math.floor(slice / z.length)) },
    trajectory: k,
    densityWeights: weights,
    matrix: [scan.matrix[0], scan.matrix[1], period],
  }
}
