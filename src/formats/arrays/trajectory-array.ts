// The forms in which people save a trajectory: kx + i·ky, an axis of 2 or 3, or kx and ky apart.
import { withoutFlatZ, type Points } from '../../numerics/points.ts'
import { InputError } from '../../scan/input-error.ts'
import {
  checkFinite,
  describeArray,
  elementCount,
  indicesAlong,
  longAxes,
  type Axis,
  type NamedArray,
} from './named-array.ts'

export interface TrajectoryForm {
  /** The axes over points, in the order of `longAxes`. */
  axes: Axis[]
  /** From an element's index to the position of each component in `values`. */
  width: number
  componentOffsets: number[]
  isBart?: boolean
}

export function trajectoryForm(array: NamedArray): TrajectoryForm | undefined {
  const axes = longAxes(array)
  const width = array.complex ? 2 : 1
  // BART keeps real coordinates in complex numbers.
  const isReal = !array.complex || array.values.every((value, i) => i % 2 === 0 || value === 0)
  const components =
    axes.length > 1 && isReal
      ? [axes[0], axes[axes.length - 1], ...axes].find(({ length }) => length <= 3)
      : undefined
  if (!components)
    return array.complex && axes.length > 0 ? { axes, width, componentOffsets: [0, 1] } : undefined
  const componentOffsets = Array.from(indicesAlong([components]), (index) => width * index)
  return {
    axes: axes.filter((axis) => axis !== components),
    width,
    componentOffsets,
    isBart: array.complex,
  }
}

export function needForm(file: string, trajectory: NamedArray): TrajectoryForm {
  const form = trajectoryForm(trajectory)
  checkFinite(file, trajectory)
  if (form) return form
  throw new InputError(
    `${file}: ${describeArray(trajectory)} cannot be a trajectory.`,
    'A trajectory is complex (kx + i·ky), or real with an axis of 2 or 3.',
  )
}

/** 0 if the array cannot be a trajectory. */
export function pointsIn(array: NamedArray): number {
  const form = trajectoryForm(array)
  return form ? elementCount(form.axes) : 0
}

/** A third component that is 0 throughout is left out. */
export function gatherPoints(
  array: NamedArray,
  { width, componentOffsets }: TrajectoryForm,
  axes: readonly Axis[],
): Points {
  const indices = indicesAlong(axes)
  const coordinates = new Float64Array(indices.length * componentOffsets.length)
  componentOffsets.forEach((offset, component) => {
    for (let i = 0; i < indices.length; i++)
      coordinates[i * componentOffsets.length + component] =
        array.values[width * indices[i] + offset]
  })
  return withoutFlatZ(coordinates, componentOffsets.length)
}

export function gatherWeights(file: string, weights: NamedArray, axes: Axis[]): Float32Array {
  const largest = checkFinite(file, weights)
  // Weights of any size are rescaled later; this only keeps them within float32.
  const scale = largest > 1e20 || (largest > 0 && largest < 1e-20) ? 1 / largest : 1
  return Float32Array.from(
    indicesAlong(axes),
    (index) => scale * weights.values[weights.complex ? 2 * index : index],
  )
}

function radiiAlong(array: NamedArray, form: TrajectoryForm, axes: readonly Axis[]): Float64Array {
  const indices = indicesAlong(axes)
  const radii = new Float64Array(indices.length)
  for (const offset of form.componentOffsets) {
    for (let i = 0; i < radii.length; i++)
      radii[i] += array.values[form.width * indices[i] + offset] ** 2
  }
  for (let i = 0; i < radii.length; i++) radii[i] = Math.sqrt(radii[i])
  return radii
}

/** The axis along which the radius ranges furthest: shots repeat their radii, and readouts do not. */
export function readoutAxis(array: NamedArray, form: TrajectoryForm): Axis {
  const spreads = form.axes.map((axis) => {
    const radii = radiiAlong(array, form, [axis, ...form.axes.filter((other) => other !== axis)])
    let total = 0
    for (let start = 0; start < radii.length; start += axis.length) {
      let low = Infinity,
        high = 0
      for (let i = start; i < start + axis.length; i++) {
        low = Math.min(low, radii[i])
        high = Math.max(high, radii[i])
      }
      total += high - low
    }
    return (total * axis.length) / radii.length
  })
  const widest = Math.max(...spreads)
  return form.axes.find((_, i) => spreads[i] >= 0.999 * widest) ?? form.axes[0]
}

/** The length of the readouts in a flat list of points: the shortest period of their radii. */
export function readoutLength(array: NamedArray, form: TrajectoryForm): number {
  const radii = radiiAlong(array, form, form.axes)
  const tolerance = 0.01 * radii.reduce((a, b) => Math.max(a, b))
  for (let length = 4; length <= radii.length / 2; length++) {
    if (
      radii.length % length === 0 &&
      radii.every((radius, i) => Math.abs(radius - radii[i % length]) <= tolerance)
    )
      return length
  }
  return radii.length
}

/** A trajectory spreads over its range and moves smoothly; samples peak sharply and are noisy. */
export function looksLikeTrajectory(array: NamedArray): boolean {
  const form = trajectoryForm(array)
  if (!form) return false
  const readout = readoutAxis(array, form)
  const radii = radiiAlong(array, form, [readout, ...form.axes.filter((axis) => axis !== readout)])
  let largest = 0,
    total = 0,
    travel = 0
  for (let i = 1; i < radii.length; i++) {
    largest = Math.max(largest, radii[i])
    total += radii[i]
    travel += Math.abs(radii[i] - radii[i - 1])
  }
  return total > 0.15 * largest * radii.length && travel < 0.15 * total
}
