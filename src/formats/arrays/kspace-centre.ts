// Where the signal of an array peaks, which shows what kind of array it is.
import { extent, indexOfLargest, quantile, sum } from '../../numerics/statistics.ts'
import { indicesAlong, type Axis, type NamedArray } from './named-array.ts'

/** The share of the array's power at each index of the axis. */
export function powerAlong(array: NamedArray, axis: Axis): Float64Array {
  const width = array.complex ? 2 : 1
  const [low, high] = extent(array.values)
  const scale = 1 / Math.max(-low, high, Number.MIN_VALUE)
  const rest = indicesAlong(array.axes.filter((other) => other !== axis))
  const power = new Float64Array(axis.length)
  for (const start of rest) {
    for (let n = 0, at = width * start; n < axis.length; n++, at += width * axis.stride) {
      power[n] +=
        (scale * array.values[at]) ** 2 + (array.complex ? (scale * array.values[at + 1]) ** 2 : 0)
    }
  }
  const total = sum(power) || 1
  return power.map((value) => value / total)
}

/** Whether the power gathers around one index, as it does along an axis of k-space. */
export function hasPeak(power: Float64Array): boolean {
  return power[indexOfLargest(power)] > 8 * quantile(power, 0.5)
}

/**
 * The index of k = 0. It is the middle, unless the peak lies so far off that one side must have been
 * cut away by partial Fourier. `usualSizes` settles a peak that is a line or two off the centre.
 */
export function centreIndex(power: Float64Array, usualSizes: readonly number[]): number {
  const { length } = power
  const middle = Math.floor(length / 2)
  const peak = indexOfLargest(power)
  const isAtEnd = Math.min(peak, length - 1 - peak) < 2
  if (!hasPeak(power) || isAtEnd || Math.abs(peak - middle) <= Math.max(3, 0.04 * length))
    return middle
  const centres = usualSizes.map((size) =>
    peak > middle ? Math.floor(size / 2) : length - Math.ceil(size / 2),
  )
  return centres.find((centre) => Math.abs(centre - peak) <= 2) ?? peak
}
