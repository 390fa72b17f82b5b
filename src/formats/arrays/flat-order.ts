// An array may have been flattened in another language's order than the one it was saved in.
import { mean } from '../../numerics/statistics.ts'
import { contiguousAxes, indicesAlong, type Axis, type NamedArray } from './named-array.ts'
import { radiusChangeAmongShots, trajectoryForm, type TrajectoryForm } from './trajectory-array.ts'

/** In standard errors of a correlation. */
const BEYOND_CHANCE = 5

/** The flat axis in the given shape, with the first axis fastest and with the last. */
function bothOrders(flat: Axis, shape: readonly Axis[]): Axis[][] {
  const lengths = shape.map(({ length }) => length)
  return [true, false].map((firstFastest) => contiguousAxes(lengths, firstFastest, flat.stride))
}

/** The order in which the shots repeat their radii. */
export function shapeFlatTrajectory(
  trajectory: NamedArray,
  form: TrajectoryForm,
  shape: readonly Axis[],
): Axis[] {
  const ways = bothOrders(form.axes[0], shape)
  const [usual, other] = ways.map((axes) => radiusChangeAmongShots(trajectory, { ...form, axes }))
  return ways[other < usual / 2 ? 1 : 0]
}

/** The order in which the values follow the radius: samples fall with it, and weights rise. */
export function shapeFlatValues(
  array: NamedArray,
  flat: Axis,
  trajectory: NamedArray,
  readouts: readonly Axis[],
): Axis[] {
  const ways = bothOrders(flat, readouts)
  const form = trajectoryForm(trajectory)
  if (!form || readouts.length < 2) return ways[0]
  const radii = sizesOf(trajectory, readouts, form.width, form.componentOffsets)
  const parts = array.complex ? [0, 1] : [0]
  const [usual, other] = ways.map((axes) =>
    Math.abs(correlation(radii, sizesOf(array, axes, parts.length, parts))),
  )
  return ways[other > 2 * usual && other > BEYOND_CHANCE / Math.sqrt(radii.length) ? 1 : 0]
}

function sizesOf(
  { values }: NamedArray,
  axes: readonly Axis[],
  width: number,
  offsets: number[],
): Float64Array {
  return Float64Array.from(indicesAlong(axes), (index) =>
    Math.sqrt(offsets.reduce((total, offset) => total + values[width * index + offset] ** 2, 0)),
  )
}

function correlation(first: Float64Array, second: Float64Array): number {
  const covariance = (a: Float64Array, b: Float64Array): number =>
    mean(a.map((value, i) => value * b[i])) - mean(a) * mean(b)
  return (
    covariance(first, second) / Math.sqrt(covariance(first, first) * covariance(second, second))
  )
}
