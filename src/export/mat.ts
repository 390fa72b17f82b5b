// MAT v5, which MATLAB, Octave and SciPy all read.
import { sum } from '../numerics/statistics.ts'
import { bytesOf } from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'
import { byteSize } from '../scan/notes.ts'
import { checkShape, type NumericArray } from './array.ts'

type MatValue = NumericArray | number | string

const TYPE = { int8: 1, uint8: 2, int32: 5, uint32: 6, single: 7, double: 9, matrix: 14, utf8: 16 }
const CLASS = { char: 4, double: 6, single: 7, uint8: 9, int32: 12 }
const COMPLEX_FLAG = 0x800
const LARGEST_VARIABLE = 2 ** 31

/**
 * The chunks of a .mat file. MATLAB's first axis is its fastest, so it shows each shape reversed:
 * [coil, shot, sample] here is sample × shot × coil there, and [n] is a column.
 */
export function encodeMat(variables: Record<string, MatValue>): Uint8Array[] {
  const header = new Uint8Array(128)
  header.set(new TextEncoder().encode('MATLAB 5.0 MAT-file, written by Stillscan'.padEnd(116)))
  header.set([0, 1, ...new TextEncoder().encode('IM')], 124)
  return [header, ...Object.entries(variables).flatMap(([name, value]) => variable(name, value))]
}

function variable(name: string, value: MatValue): Uint8Array[] {
  if (typeof value === 'number')
    return variable(name, { shape: [1], values: Float64Array.of(value) })
  if (typeof value === 'string') {
    const text = element(TYPE.utf8, [new TextEncoder().encode(value)])
    return matrix(name, CLASS.char, [1, value.length], text)
  }
  checkShape(value)
  const type = typeOf(value)
  const size = [...value.shape.toReversed(), 1, 1].slice(0, Math.max(2, value.shape.length))
  const parts = partsOf(value).flatMap((part) => element(TYPE[type], [bytesOf(part)]))
  return matrix(name, CLASS[type] | (value.complex ? COMPLEX_FLAG : 0), size, parts)
}

function typeOf({ values }: NumericArray): 'single' | 'double' | 'int32' | 'uint8' {
  if (values instanceof Float32Array) return 'single'
  if (values instanceof Float64Array) return 'double'
  return values instanceof Int32Array ? 'int32' : 'uint8'
}

/** The real parts and then the imaginary ones. */
function partsOf({ values, complex }: NumericArray): NumericArray['values'][] {
  if (!complex) return [values]
  return [0, 1].map((offset) => {
    const part = values.slice(0, values.length / 2)
    for (let i = 0; i < part.length; i++) part[i] = values[2 * i + offset]
    return part
  })
}

function matrix(name: string, flags: number, size: number[], parts: Uint8Array[]): Uint8Array[] {
  const bytes = lengthOf(parts)
  if (bytes >= LARGEST_VARIABLE)
    throw new InputError(
      `The variable ${name} takes ${byteSize(bytes)}, and a MAT file holds 2 GiB in one variable.`,
      'Choose another format, such as .cfl.',
    )
  return element(TYPE.matrix, [
    ...element(TYPE.uint32, [bytesOf(Uint32Array.of(flags, 0))]),
    ...element(TYPE.int32, [bytesOf(Int32Array.from(size))]),
    ...element(TYPE.int8, [new TextEncoder().encode(name)]),
    ...parts,
  ])
}

function element(type: number, content: Uint8Array[]): Uint8Array[] {
  const length = lengthOf(content)
  return [bytesOf(Uint32Array.of(type, length)), ...content, new Uint8Array(-length & 7)]
}

function lengthOf(chunks: Uint8Array[]): number {
  return sum(chunks.map((chunk) => chunk.length))
}
