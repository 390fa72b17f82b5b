import { product } from '../numerics/statistics.ts'

/** Numbers in C order, so that the last axis is the fastest. */
export interface NumericArray {
  shape: readonly number[]
  /** Real and imaginary parts alternate where the array is complex. */
  values: Float32Array | Float64Array | Int32Array | Uint8Array
  complex?: boolean
}

export function checkShape({ shape, values, complex }: NumericArray): void {
  if (product(shape) * (complex ? 2 : 1) !== values.length)
    throw new RangeError(`${values.length} values do not fill the shape ${shape.join('×')}.`)
}

/** The same array in Fortran order, which is the C order of its reversed shape. */
export function withAxesReversed(array: NumericArray): NumericArray {
  const { shape, values, complex } = array
  const width = complex ? 2 : 1
  const reversed = values.slice()
  const copy = (axis: number, from: number, to: number, stride: number): void => {
    const step = width * product(shape.slice(axis + 1))
    for (let i = 0; i < shape[axis]; i++, from += step, to += stride) {
      if (axis < shape.length - 1) copy(axis + 1, from, to, stride * shape[axis])
      else for (let part = 0; part < width; part++) reversed[to + part] = values[from + part]
    }
  }
  if (shape.length > 1) copy(0, 0, 0, width)
  return { shape: shape.toReversed(), values: reversed, complex }
}
