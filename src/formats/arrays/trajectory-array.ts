// The forms in which people save a trajectory: kx + i·ky, an axis of 2 or 3, or kx and ky apart.
import { withoutFlatZ, type Points } from '../../numerics/points.ts'
import { extent, mean, range } from '../../numerics/statistics.ts'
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

const PROBED_LINES = 8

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
  const indices = indicesAlong(axes)
  const gathered = new Float32Array(indices.length)
  for (let i = 0; i < indices.length; i++)
    gathered[i] = scale * weights.values[weights.complex ? 2 * indices[i] : indices[i]]
  return gathered
}

/** The radii along `axis`, for a few lines that are spread over the other axes. */
function radiiAlong(
  { values }: NamedArray,
  { axes, width, componentOffsets }: TrajectoryForm,
  axis: Axis,
): Float64Array[] {
  const starts = indicesAlong(axes.filter((other) => other !== axis))
  const lines = Math.min(starts.length, PROBED_LINES)
  return range(lines).map((line) => {
    const start = starts[Math.floor(((line + 0.5) * starts.length) / lines)]
    const radii = new Float64Array(axis.length)
    for (let n = 0; n < radii.length; n++) {
      for (let c = 0; c < componentOffsets.length; c++) {
        const value = values[width * (start + n * axis.stride) + componentOffsets[c]]
        radii[n] += value * value
      }
      radii[n] = Math.sqrt(radii[n])
    }
    return radii
  })
}

/** The axis along which the radius ranges furthest: shots repeat their radii, and readouts do not. */
export function readoutAxis(array: NamedArray, form: TrajectoryForm): Axis {
  const spreads = form.axes.map((axis) =>
    mean(
      radiiAlong(array, form, axis).map((radii) => extent(radii).reduce((low, high) => high - low)),
    ),
  )
  const widest = Math.max(...spreads)
  return form.axes.find((_, i) => spreads[i] >= 0.999 * widest) ?? form.axes[0]
}

/** The length of the readouts in a flat list of points: the shortest period of their radii. */
export function readoutLength(array: NamedArray, form: TrajectoryForm): number {
  const [radii] = radiiAlong(array, form, form.axes[0])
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
  const lines = radiiAlong(array, form, readoutAxis(array, form))
  const typical = mean(lines.map(mean))
  return (
    typical > 0.15 * Math.max(...lines.map((radii) => extent(radii)[1])) &&
    meanStep(lines) < 0.2 * typical
  )
}

/** Next to nothing where the points have their true shape, since shots repeat their radii. */
export function radiusChangeAmongShots(array: NamedArray, form: TrajectoryForm): number {
  return Math.min(...form.axes.map((axis) => meanStep(radiiAlong(array, form, axis))))
}

function meanStep(lines: Float64Array[]): number {
  return mean(
    lines.map((radii) =>
      mean(radii.map((radius, i) => Math.abs(radius - radii[Math.max(0, i - 1)]))),
    ),
  )
}
