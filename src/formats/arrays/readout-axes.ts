// Matches the axes of the data and the weights to those of the trajectory.
import { InputError } from '../../scan/input-error.ts'
import type { AxisName } from '../read-options.ts'
import { namedRoles, SINGLE, type AxisRoles } from './axis-roles.ts'
import {
  contiguousAxes,
  describeArray,
  elementCount,
  longAxes,
  type Axis,
  type NamedArray,
} from './named-array.ts'
import { readoutAxis, readoutLength, type TrajectoryForm } from './trajectory-array.ts'

export const NON_CARTESIAN_AXES: readonly AxisName[] = [
  'sample',
  'shot',
  'z',
  'coil',
  'echo',
  'frame',
]

/** Each list starts with the sample axis and goes on with the shot axes. */
export interface ReadoutAxes {
  trajectory: Axis[]
  data: Axis[]
  others: AxisRoles
}

export function matchReadouts(
  file: string,
  data: NamedArray,
  trajectory: NamedArray,
  form: TrajectoryForm,
  names?: readonly AxisName[],
): ReadoutAxes {
  const roles = names && namedRoles(file, data, names, NON_CARTESIAN_AXES)
  const dataAxes = roles
    ? longAxes(data).filter((axis) => axis === roles.sample || axis === roles.shot)
    : longAxes(data)
  const own = form.axes.length > 1 ? form.axes : unflatten(trajectory, form, dataAxes)
  const match = matchAxes(own, dataAxes)
  if (!match || (roles && match.left.length > 0)) throw misfit(file, data, trajectory)
  if (match.left.length > 1) {
    throw new InputError(
      `${file}: it is not clear what the further axes of ${describeArray(data)} are.`,
      `Name them with --axes, from ${NON_CARTESIAN_AXES.join(', ')}.`,
    )
  }
  const named = roles?.sample ? match.axes.indexOf(roles.sample) : -1
  const sample = named >= 0 ? named : own.indexOf(readoutAxis(trajectory, { ...form, axes: own }))
  const sampleFirst = (axes: Axis[]): Axis[] => [axes[sample], ...axes.toSpliced(sample, 1)]
  return {
    trajectory: sampleFirst(own),
    data: sampleFirst(match.axes),
    others: roles ?? { coil: match.left.at(0) ?? SINGLE },
  }
}

/** The weights' axes in the order of `readouts`. Weights for one readout serve every shot. */
export function matchWeights(
  file: string,
  weights: NamedArray,
  trajectory: NamedArray,
  readouts: readonly Axis[],
): Axis[] {
  const axes = longAxes(weights)
  if (axes.length === 1 && axes[0].length === readouts[0].length)
    return [axes[0], ...readouts.slice(1).map(({ length }) => ({ length, stride: 0 }))]
  const isSquare = axes.length === 2 && axes[0].length === axes[1].length
  const swapped =
    isSquare && readouts[0].stride > readouts[1].stride !== axes[0].stride > axes[1].stride
  const match = matchAxes(readouts, swapped ? axes.toReversed() : axes)
  if (!match || match.left.length > 0) throw misfit(file, weights, trajectory)
  return match.axes
}

export function misfit(file: string, array: NamedArray, trajectory: NamedArray): InputError {
  return new InputError(
    `${file}: the shape of ${describeArray(array)} does not fit the trajectory ${describeArray(trajectory)}.`,
    'Each sample needs one point of the trajectory. Choose the arrays with --data, --traj and --weights.',
  )
}

/** Gives a flat trajectory the shape of the data, or else that of its own repeats. */
function unflatten(trajectory: NamedArray, form: TrajectoryForm, dataAxes: Axis[]): Axis[] {
  const [flat] = form.axes
  for (let first = 0; first < dataAxes.length; first++) {
    for (let end = first + 2; end <= dataAxes.length; end++) {
      const run = dataAxes.slice(first, end)
      if (elementCount(run) === flat.length)
        return contiguousAxes(
          run.map(({ length }) => length),
          true,
          flat.stride,
        )
    }
  }
  const samples = readoutLength(trajectory, form)
  return samples < flat.length
    ? contiguousAxes([samples, flat.length / samples], true, flat.stride)
    : [flat]
}

/** Finds an axis of each wanted length, or one flat axis that holds them all. */
function matchAxes(
  wanted: readonly Axis[],
  available: readonly Axis[],
): { axes: Axis[]; left: Axis[] } | undefined {
  const left = [...available]
  const axes = wanted.flatMap(({ length }) => {
    const index = left.findIndex((axis) => axis.length === length)
    return index < 0 ? [] : left.splice(index, 1)
  })
  if (axes.length === wanted.length) return { axes, left }
  const flat = available.find((axis) => axis.length === elementCount(wanted))
  return (
    flat && {
      axes: contiguousAxes(
        wanted.map(({ length }) => length),
        true,
        flat.stride,
      ),
      left: available.filter((axis) => axis !== flat),
    }
  )
}
