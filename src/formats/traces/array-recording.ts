// A trace saved as arrays: one matrix, or vectors of one length.
import { InputError } from '../../scan/input-error.ts'
import { listArrays, type ArrayFile } from '../arrays/array-file.ts'
import { indicesAlong, leafName, longAxes, type NamedArray } from '../arrays/named-array.ts'
import type { Recording } from './recording.ts'

const MOST_COLUMNS = 32

/** The number of samples, or 0 if the array cannot hold a trace. */
export function traceLength(array: NamedArray): number {
  const [long = 0, short = 1, ...more] = longAxes(array)
    .map(({ length }) => length)
    .sort((a, b) => b - a)
  return array.complex || more.length > 0 || short > MOST_COLUMNS || short === long ? 0 : long
}

export function arrayRecording({ name, arrays, format }: ArrayFile): Recording {
  const length = arrays.reduce((longest, array) => Math.max(longest, traceLength(array)), 0)
  if (length < 2)
    throw new InputError(
      `${name} holds no trace, only ${listArrays(arrays)}.`,
      'Save real numbers, as a vector or with one sample in each row.',
    )
  const named = arrays
    .filter((array) => traceLength(array) === length)
    .flatMap((array) => {
      const [along, ...across] = longAxes(array).sort((a, b) => b.length - a.length)
      return Array.from(indicesAlong(across), (start, column) => ({
        name: across.length > 0 ? `${array.name}[${column}]` : array.name,
        isVector: across.length === 0,
        values: Array.from(indicesAlong([along]), (index) => array.values[start + index]),
      }))
    })
  const scalar = (pattern: RegExp): number | undefined =>
    arrays.find(
      (array) => array.values.length === 1 && array.values[0] > 0 && pattern.test(leafName(array)),
    )?.values[0]
  const rateHz = scalar(/^(fs|srate|rate_hz|sampling_?(rate|frequency))$/)
  return {
    names:
      format === 'npy' || format === 'cfl'
        ? []
        : named.map((column) =>
            column.isVector ? column.name.replace(/^.*[./]/, '') : column.name,
          ),
    columns: named.map(({ values }) => values),
    stepS: scalar(/^dt(_s)?$/) ?? (rateHz && 1 / rateHz),
    notes: [],
  }
}
