import { SPOKE_ORDERS } from '../../numerics/spokes.ts'
import type { Files } from '../../scan/files.ts'
import { note, type Note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import type { ReadOptions } from '../read-options.ts'
import type { ArrayFile } from './array-file.ts'
import { cartesianScan } from './cartesian-scan.ts'
import { chooseArrays } from './choose-arrays.ts'
import { pairsAsComplex } from './joined-arrays.ts'
import { describeArray } from './named-array.ts'
import { scanWithSpokes, scanWithTrajectory } from './non-cartesian-scan.ts'
import { statedOptions } from './stated-facts.ts'

/** A file of arrays as a scan: Cartesian unless there is a trajectory. */
export async function arrayScan(file: ArrayFile, files: Files, given: ReadOptions): Promise<Scan> {
  const notes: Note[] = []
  const stated = statedOptions(file)
  const options = {
    ...given,
    axes: given.axes ?? (given.data ? undefined : stated.axes),
    trajUnit: given.trajUnit ?? (given.traj ? undefined : stated.trajUnit),
  }
  const order = SPOKE_ORDERS.find((name) => name === options.traj)
  const {
    data: stored,
    trajectory,
    weights,
  } = await chooseArrays(file, files, order ? { data: options.data, axes: ['x'] } : options, notes)
  const isNamedWhole = options.axes?.length === stored.axes.length
  const data = (options.domain !== 'image' && !isNamedWhole && pairsAsComplex(stored)) || stored
  if (data !== stored)
    notes.push(
      note(
        'pairs-as-complex',
        `The axis of length 2 in ${describeArray(stored)} is read as real and imaginary parts.`,
      ),
    )
  if (order) return scanWithSpokes(file, data, order, options, notes)
  return trajectory
    ? scanWithTrajectory(file, { data, trajectory, weights }, options, notes)
    : cartesianScan(file, data, options, notes)
}
