import { InputError } from '../../scan/input-error.ts'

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
  values: Float32Array | Float64Array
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

/** The largest absolute value. Throws if any value is NaN or infinite. */
export function checkFinite(file: string, array: NamedArray): number {
  const { values } = array
  let largest = 0,
    bad = 0
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i])
    if (!(size < Infinity)) bad++
    else if (size > largest) largest = size
  }
  if (bad === 0) return largest
  throw new InputError(
    `${file}: ${describeArray(array)} holds values that are not finite (${bad} NaN or Inf).`,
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
  const scale = largest > 0 ? 2 ** Math.round(Math.log2(largest)) : 1
  const indices = indicesAlong(axes)
  const values = new Float32Array(2 * indices.length)
  const width = array.complex ? 2 : 1
  for (let part = 0; part < width; part++) {
    for (let i = 0; i < indices.length; i++)
      values[2 * i + part] = array.values[width * indices[i] + part] / scale
  }
  return { values, scale }
}
