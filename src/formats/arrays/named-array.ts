import { InputError } from '../../scan/input-error.ts'
import type { Numbers } from './numbers.ts'

export interface Axis {
  length: number
  /** In elements; a complex element is two values. */
  stride: number
}

/** An array from a MAT, NumPy or BART file. */
export interface NamedArray {
  name: string
  /** In the order that MATLAB or NumPy shows them. */
  axes: Axis[]
  /** True for MATLAB and BART, whose users put the readout first and flatten it fastest. */
  readoutFirst: boolean
  complex: boolean
  values: Numbers
  /** True where the values are the codes of a string's characters. */
  isText?: boolean
}

export function contiguousAxes(
  shape: readonly number[],
  firstFastest: boolean,
  stride = 1,
): Axis[] {
  const axes = (firstFastest ? shape : shape.toReversed()).map((length) => {
    const axis = { length, stride }
    stride *= length
    return axis
  })
  return firstFastest ? axes : axes.reverse()
}

export function elementCount(axes: readonly Axis[]): number {
  return axes.reduce((count, axis) => count * axis.length, 1)
}

/** The axes that are longer than 1, the one that the file's users put fastest coming first. */
export function longAxes({ axes, readoutFirst }: NamedArray): Axis[] {
  return (readoutFirst ? axes : axes.toReversed()).filter((axis) => axis.length > 1)
}

/** The name without the structs or groups around it, in lower case. */
export function leafName({ name }: NamedArray): string {
  return name.replace(/^.*[./]/, '').toLowerCase()
}

/** "d (1536×6 complex)" */
export function describeArray({ name, axes, complex }: NamedArray): string {
  return `${name} (${axes.map((axis) => axis.length).join('×')}${complex ? ' complex' : ''})`
}

/** The element's index at every combination of the axes, the first of which runs fastest. */
export function indicesAlong(axes: readonly Axis[]): Uint32Array {
  const indices = new Uint32Array(elementCount(axes))
  let filled = 1
  for (const { length, stride } of axes) {
    for (let step = 1; step < length; step++) {
      for (let i = 0; i < filled; i++) indices[step * filled + i] = indices[i] + step * stride
    }
    filled *= length
  }
  return indices
}

const largestOf = new WeakMap<Numbers, number>()

/** The largest absolute value; NaN if any is not finite. */
export function largestValue({ values }: NamedArray): number {
  let largest = largestOf.get(values)
  if (largest !== undefined) return largest
  largest = 0
  for (let i = 0; i < values.length && largest < Infinity; i++) {
    const size = Math.abs(values[i])
    if (!(size <= largest)) largest = size < Infinity ? size : NaN
  }
  largestOf.set(values, largest)
  return largest
}

/** The largest absolute value. Throws if any value is NaN or infinite. */
export function checkFinite(file: string, array: NamedArray): number {
  const largest = largestValue(array)
  if (!Number.isNaN(largest)) return largest
  let count = 0
  for (const value of array.values) count += Number(!Number.isFinite(value))
  throw new InputError(
    `${file}: ${describeArray(array)} holds values that are not finite (${count} NaN or Inf).`,
    'Replace or remove them, and save the file again.',
  )
}

/** Complex float32 values in the order of `axes`, divided by `scale` so that they are near 1. */
export function gatherComplex(
  file: string,
  array: NamedArray,
  axes: readonly Axis[],
): { values: Float32Array; scale: number } {
  const largest = checkFinite(file, array)
  const scale = largest > 0 ? 2 ** Math.floor(Math.log2(largest)) : 1
  const [inner, ...outer] = axes
  const { values: stored, complex } = array
  const width = complex ? 2 : 1
  const values = new Float32Array(2 * elementCount(axes))
  let to = 0
  for (const start of indicesAlong(outer)) {
    for (
      let n = 0, from = width * start;
      n < inner.length;
      n++, from += width * inner.stride, to += 2
    ) {
      values[to] = stored[from] / scale
      if (complex) values[to + 1] = stored[from + 1] / scale
    }
  }
  return { values, scale }
}
