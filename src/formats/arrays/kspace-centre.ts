// Where the signal of an array peaks, which shows what kind of array it is.
import { indexOfLargest, median, sum } from '../../numerics/statistics.ts'
import { indicesAlong, largestValue, type Axis, type NamedArray } from './named-array.ts'

/** As a share of the axis. The mildest partial Fourier in use, 7/8, moves the centre by 0.07. */
const LARGEST_ECHO_SHIFT = 0.055
/** A cut seldom leaves a square. With 6/8, the centre moves by 0.17. */
const LARGEST_ECHO_SHIFT_IN_SQUARE = 0.14

/** Neighbouring pixels of an image correlate by more than this. */
const ALIKE = 0.7

const measured = new WeakMap<NamedArray, Map<Axis, Float64Array>>()

/** The share of the array's power at each index of the axis. */
export function powerAlong(array: NamedArray, axis: Axis): Float64Array {
  const powers = measured.get(array) ?? measurePowers(array)
  measured.set(array, powers)
  return powers.get(axis) ?? Float64Array.of(1)
}

/** One pass in the order of memory serves every axis. */
function measurePowers(array: NamedArray): Map<Axis, Float64Array> {
  const { values } = array
  const axes = array.axes.filter(({ length }) => length > 1).sort((a, b) => a.stride - b.stride)
  if (axes.length === 0) return new Map()
  const powers = axes.map(({ length }) => new Float64Array(length))
  const [[inner, ...outer], [innerPower]] = [axes, powers]
  const width = array.complex ? 2 : 1
  const scale = 1 / (largestValue(array) || 1)
  indicesAlong(outer).forEach((start, line) => {
    let total = 0
    for (let n = 0, at = width * start; n < inner.length; n++, at += width * inner.stride) {
      const re = scale * values[at],
        im = width === 2 ? scale * values[at + 1] : 0
      const power = re * re + im * im
      innerPower[n] += power
      total += power
    }
    for (let i = 0, rest = line; i < outer.length; rest = Math.floor(rest / outer[i++].length))
      powers[i + 1][rest % outer[i].length] += total
  })
  const total = sum(innerPower) || 1
  return new Map(axes.map((axis, i) => [axis, powers[i].map((power) => power / total)]))
}

/** The largest power over the usual one, among the indices that were sampled. */
export function peakRatio(power: Float64Array): number {
  return power[indexOfLargest(power)] / median(power.filter((value) => value > 0)) || 1
}

/** Whether the power gathers around one index, as it does along an axis of k-space. */
export function hasPeak(power: Float64Array): boolean {
  return peakRatio(power) > Math.min(8, 2 + power.length / 8)
}

/**
 * Whether the power rises gently to the middle, as in k-space of fine texture or a strong phase. An
 * image of a round object does so too, but there each value is much like the next.
 */
export function hasBroadPeak(array: NamedArray, axis: Axis): boolean {
  const power = powerAlong(array, axis)
  const offCentre = Math.abs(indexOfLargest(power) / power.length - 0.5)
  if (!array.complex || peakRatio(power) < 3 || offCentre > LARGEST_ECHO_SHIFT) return false
  const { values } = array
  const [scale, step] = [1 / largestValue(array), 2 * axis.stride]
  let [re, im, total] = [0, 0, 0]
  for (let i = 0; i + step < Math.min(values.length, 2 ** 23); i += 2) {
    const [a, b] = [scale * values[i], scale * values[i + 1]]
    re += scale * (a * values[i + step] + b * values[i + step + 1])
    im += scale * (a * values[i + step + 1] - b * values[i + step])
    total += a * a + b * b
  }
  return Math.hypot(re, im) < ALIKE * total
}

/** Less of a peak than this along z is not k-space. */
export function isFlat(power: Float64Array): boolean {
  return power.length > 2 && peakRatio(power) < Math.min(2.5, power.length / 3)
}

/** A strong coil makes a peak too, but not one in the middle that the rest falls away from. */
export function fallsFromCentre(power: Float64Array): boolean {
  const { length } = power
  const peak = indexOfLargest(power)
  const reach = Math.ceil(length / 6)
  const isCentral = length > 16 ? peak > 1 && peak < length - 2 : peak === length >> 1
  return (
    length >= 4 &&
    hasPeak(power) &&
    isCentral &&
    sum(power.subarray(Math.max(0, peak - reach), peak + reach + 1)) > 0.75
  )
}

/** Whether k = 0 is the first index, as an FFT leaves it without a shift. */
export function isUnshifted(power: Float64Array): boolean {
  const { length } = power
  return (
    length > 8 &&
    hasPeak(power) &&
    (indexOfLargest(power) + 1) % length <= 2 &&
    Math.min(power[1], power[length - 1]) > 4 * power[length >> 1]
  )
}

/**
 * The index of k = 0. It is the middle, unless the peak lies so far off that one side must have been
 * cut away by partial Fourier. `usualSizes` settles a peak that is a line or two off the centre.
 */
export function centreIndex(
  power: Float64Array,
  usualSizes: readonly number[],
  isSquare: boolean,
): number {
  const largestShift = isSquare ? LARGEST_ECHO_SHIFT_IN_SQUARE : LARGEST_ECHO_SHIFT
  const { length } = power
  const middle = Math.floor(length / 2)
  const peak = indexOfLargest(power)
  const isAtEnd = Math.min(peak, length - 1 - peak) < 2
  if (
    peakRatio(power) < 8 ||
    isAtEnd ||
    Math.abs(peak - middle) <= Math.max(2, largestShift * length)
  )
    return middle
  const centreOf = (size: number): number =>
    peak > middle ? Math.floor(size / 2) : length - Math.ceil(size / 2)
  const round = centreOf(32 * Math.round(Math.max(peak, length - peak) / 16))
  return (
    usualSizes.map(centreOf).find((centre) => Math.abs(centre - peak) <= 2) ??
    (Math.abs(round - peak) <= 1 ? round : peak)
  )
}
