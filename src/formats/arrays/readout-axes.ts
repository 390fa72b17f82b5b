// Matches the axes of the data and the weights to those of the trajectory.
import { indexOfLargest } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { ask } from '../../scan/remedy.ts'
import type { AxisRoles } from './axis-roles.ts'
import { shapeFlatTrajectory, shapeFlatValues } from './flat-order.ts'
import {
  contiguousAxes,
  describeArray,
  elementCount,
  longAxes,
  type Axis,
  type NamedArray,
} from './named-array.ts'
import {
  readoutAxis,
  readoutLength,
  trajectoryForm,
  type TrajectoryForm,
} from './trajectory-array.ts'

/** The two lists correspond, and start with the axis of the samples. */
interface ReadoutAxes {
  trajectory: Axis[]
  data: Axis[]
  /** The data's axes that the trajectory does not have. */
  left: Axis[]
}

export function holdsReadoutsOf(data: NamedArray, trajectory: NamedArray): boolean {
  const form = trajectoryForm(trajectory)
  return (
    form !== undefined &&
    matchAxes(ownAxes(trajectory, form, longAxes(data)), trajectory, data) !== undefined
  )
}

/** `known` are the roles that the user or the format gives to the data's axes. */
export function matchReadouts(
  file: string,
  data: NamedArray,
  trajectory: NamedArray,
  form: TrajectoryForm,
  known: AxisRoles,
): ReadoutAxes {
  const preferred = [known.sample, known.shot].flatMap((axis) =>
    axis && axis.length > 1 ? [axis] : [],
  )
  const own = ownAxes(trajectory, form, longAxes(data))
  const named = own.filter(({ length }) => length === known.sample?.length)
  const readout = named.length === 1 ? named[0] : readoutAxis(trajectory, { ...form, axes: own })
  const ordered = [readout, ...own.filter((axis) => axis !== readout)]
  const match = matchAxes(
    own,
    trajectory,
    data,
    (axis, i) => Number(preferred[ordered.indexOf(own[i])] === axis) - Number(axis === known.coil),
  )
  if (!match || preferred.some((axis) => match.left.includes(axis)))
    throw misfit(file, data, trajectory)
  return {
    trajectory: ordered,
    data: ordered.map((axis) => match.axes[own.indexOf(axis)]),
    left: match.left,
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
  const isOwn = readouts.every((axis) => trajectory.axes.includes(axis))
  const own = isOwn
    ? longAxes(trajectory).filter((axis) => readouts.includes(axis))
    : readouts.toSorted((a, b) => a.stride - b.stride)
  const match = matchAxes(own, trajectory, weights)
  if (!match || match.left.length > 0) throw misfit(file, weights, trajectory)
  return readouts.map((axis) => match.axes[own.indexOf(axis)])
}

function misfit(file: string, array: NamedArray, trajectory: NamedArray): InputError {
  return new InputError(
    `${file}: the shape of ${describeArray(array)} does not fit the trajectory ${describeArray(trajectory)}.`,
    'Each sample needs one point of the trajectory. Choose the arrays with --data, --traj and --weights.',
    ask('data', 'traj', 'weights'),
  )
}

/** Gives a flat trajectory the shape of the data, or else that of its own repeats. */
function ownAxes(trajectory: NamedArray, form: TrajectoryForm, dataAxes: Axis[]): Axis[] {
  if (form.axes.length > 1) return form.axes
  const [flat] = form.axes
  for (let first = 0; first < dataAxes.length; first++) {
    for (let end = first + 2; end <= dataAxes.length; end++) {
      const run = dataAxes.slice(first, end)
      if (elementCount(run) === flat.length) return shapeFlatTrajectory(trajectory, form, run)
    }
  }
  const samples = readoutLength(trajectory, form)
  return samples < flat.length
    ? contiguousAxes([samples, flat.length / samples], true, flat.stride)
    : [flat]
}

/**
 * Finds an axis of each wanted length, or one flat axis that holds them all. Where lengths repeat,
 * axes that stand side by side in the trajectory's own order win.
 */
function matchAxes(
  wanted: readonly Axis[],
  trajectory: NamedArray,
  array: NamedArray,
  bonus: (axis: Axis, index: number) => number = () => 0,
): { axes: Axis[]; left: Axis[] } | undefined {
  const available = longAxes(array)
  const direction = trajectory.readoutFirst === array.readoutFirst ? 1 : -1
  const ways = wanted.reduce<Axis[][]>(
    (partial, { length }) =>
      partial
        .flatMap((way) =>
          available
            .filter((axis) => axis.length === length && !way.includes(axis))
            .map((axis) => [...way, axis]),
        )
        .slice(0, 64),
    [[]],
  )
  const score = (way: Axis[]): number =>
    way.reduce(
      (total, axis, i) =>
        total +
        4 * bonus(axis, i) +
        Number(i > 0 && available.indexOf(axis) - available.indexOf(way[i - 1]) === direction),
      0,
    )
  const axes = ways.at(indexOfLargest(ways.map(score)))
  if (axes) return { axes, left: available.filter((axis) => !axes.includes(axis)) }
  const flat = available.find((axis) => axis.length === elementCount(wanted))
  return (
    flat && {
      axes: shapeFlatValues(array, flat, trajectory, wanted),
      left: available.filter((axis) => axis !== flat),
    }
  )
}
