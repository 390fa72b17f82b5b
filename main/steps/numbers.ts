// A script in JavaScript has no compiler to hold it to the types, so its arrays are checked here.
import { product } from '../../src/numerics/statistics.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { grouped } from '../../src/scan/notes.ts'

/** A typed or plain array, or arrays of them, which are read in C order. */
export type Numbers = ArrayLike<number> | readonly Numbers[]

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)

/** The finite values in one row, and the shape of their nesting. `name` starts an error's sentence. */
export function numbersOf(name: string, given: unknown): { values: Float64Array; shape: number[] } {
  if (!isList(given) || given.length === 0)
    throw new InputError(`${name} must be an array of numbers, with at least one.`)
  if (!isList(given[0])) {
    const values = new Float64Array(given.length)
    for (let i = 0; i < values.length; i++) {
      const value = given[i]
      if (typeof value !== 'number' || !Number.isFinite(value))
        throw new InputError(`${name} must be finite numbers, and at index ${i} there is ${value}.`)
      values[i] = value
    }
    return { values, shape: [values.length] }
  }
  const rows = Array.from(given, (row) => numbersOf(name, row))
  const [first] = rows
  if (rows.some(({ shape }) => shape.join() !== first.shape.join()))
    throw new InputError(`${name} must be in rows of one length.`)
  const values = new Float64Array(rows.length * first.values.length)
  rows.forEach((row, n) => values.set(row.values, n * first.values.length))
  return { values, shape: [rows.length, ...first.shape] }
}

/** Exactly `count` finite values. `layout` says what they stand for. */
export function exactly(name: string, given: unknown, count: number, layout: string): Float64Array {
  const { values } = numbersOf(name, given)
  if (values.length === count) return values
  throw new InputError(
    `${name} must be ${grouped(count)} numbers, and there are ${grouped(values.length)}.`,
    `Give ${layout}.`,
  )
}

export function sizesOf(name: string, given: unknown): number[] {
  const sizes = Array.from(numbersOf(name, given).values)
  if (sizes.every((size) => Number.isInteger(size) && size > 0)) return sizes
  throw new InputError(`${name} must be whole numbers above 0, and not ${sizes.join('×')}.`)
}

/** Complex values of the given shape, as pairs of a real and an imaginary part. */
export function complexOf(name: string, given: unknown, shape: readonly number[]): Float32Array {
  const layout = `${shape.join('×')} complex values, each as its real and then its imaginary part`
  return Float32Array.from(exactly(name, given, 2 * product(shape), layout))
}
