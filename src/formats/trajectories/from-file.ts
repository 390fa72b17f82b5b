// A trajectory that the user gives for a scanner's file, which has samples but no positions.
import type { Points } from '../../numerics/points.ts'
import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Note } from '../../scan/notes.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { findNamed } from '../arrays/find-array.ts'
import { contiguousAxes, describeArray, elementCount } from '../arrays/named-array.ts'
import { matchWeights } from '../arrays/readout-axes.ts'
import { gatherPoints, gatherWeights, needForm, readoutAxis } from '../arrays/trajectory-array.ts'
import type { ReadOptions } from '../read-options.ts'
import { convertToPixels, type Converted } from './units.ts'

export interface Readouts {
  name: string
  path: string
  samples: number
  /** The numbers of arms that would fit. */
  arms: number[]
  matrix: number[]
  fovMm?: Vec3
  notes: Note[]
}

export async function readTrajectoryFile(
  scan: Readouts,
  files: Files,
  options: ReadOptions,
): Promise<Converted & { k: Points; weights?: Float32Array }> {
  const { name, samples, notes } = scan
  const home = { ...scan, arrays: [] }
  const array = await findNamed(home, files, 'traj', options.traj ?? '')
  const form = needForm(name, array)
  const arms = elementCount(form.axes) / samples
  const readout = readoutAxis(array, form)
  const axes =
    form.axes.length === 1
      ? contiguousAxes([samples, arms], true, readout.stride)
      : [readout, ...form.axes.filter((axis) => axis !== readout)]
  if (!scan.arms.includes(arms) || axes[0].length !== samples) {
    throw new InputError(
      `${name} has ${scan.arms[0]} readouts of ${samples} samples, which does not fit the trajectory ${describeArray(array)}.`,
      'Each sample needs one point of the trajectory.',
    )
  }
  const k = gatherPoints(array, form, axes)
  const weights =
    options.weights === undefined
      ? undefined
      : await findNamed(home, files, 'weights', options.weights)
  return {
    ...convertToPixels(name, k, samples, { ...scan, isBart: form.isBart }, options, notes),
    k,
    weights: weights && gatherWeights(name, weights, matchWeights(name, weights, array, axes)),
  }
}
