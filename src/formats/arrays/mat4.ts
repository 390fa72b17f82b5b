// MAT version 4: each matrix is five integers, its name, and its real and imaginary parts.
import { viewOf } from '../../scan/files.ts'
import { damaged } from '../damaged.ts'
import { contiguousAxes, type NamedArray } from './named-array.ts'
import { bytesPerNumber, decodeNumbers, interleave, type NumberType } from './numbers.ts'

interface Header {
  name: string
  shape: number[]
  type: NumberType
  littleEndian: boolean
  complex: boolean
  /** 0 for numbers, 1 for text and 2 for a sparse matrix. */
  kind: number
  start: number
}

const NUMBER_TYPES: NumberType[] = ['f8', 'f4', 'i4', 'i2', 'u2', 'u1']
const HEADER_BYTES = 20

/** The format has no signature, so a header counts only if all of it makes sense. */
export function mat4Header(bytes: Uint8Array, at: number): Header | undefined {
  if (at + HEADER_BYTES > bytes.length) return undefined
  const littleEndian = viewOf(bytes).getUint32(at, true) < 1000
  const [code, rows, columns, imaginary, nameBytes] = [0, 4, 8, 12, 16].map((field) =>
    viewOf(bytes).getUint32(at + field, littleEndian),
  )
  const digits = littleEndian ? code : code - 1000
  if (digits < 0 || digits > 52 || digits % 10 > 2 || imaginary > 1 || nameBytes > 256)
    return undefined
  const start = at + HEADER_BYTES + nameBytes
  const name = /^([a-z_]\w*)\0$/i.exec(
    String.fromCharCode(...bytes.subarray(at + HEADER_BYTES, start)),
  )?.[1]
  if (!name) return undefined
  return {
    name,
    shape: [rows, columns],
    type: NUMBER_TYPES[Math.floor(digits / 10)],
    littleEndian,
    complex: imaginary === 1,
    kind: digits % 10,
    start,
  }
}

export function readMat4(file: string, bytes: Uint8Array): NamedArray[] {
  const arrays: NamedArray[] = []
  for (let at = 0; at < bytes.length;) {
    const header = mat4Header(bytes, at)
    if (!header) throw damaged(file, `no variable starts at byte ${at}`)
    const { name, shape, type, littleEndian, complex, kind, start } = header
    const size = shape[0] * shape[1] * bytesPerNumber(type)
    at = start + (complex ? 2 : 1) * size
    if (at > bytes.length) throw damaged(file, `${name} runs past the end`)
    const [re, im] = [start, start + size].map((first) =>
      decodeNumbers(bytes.subarray(first, Math.min(at, first + size)), type, littleEndian),
    )
    if (kind < 2)
      arrays.push({
        name,
        axes: contiguousAxes(shape, true),
        readoutFirst: true,
        complex,
        values: complex ? interleave(re, im) : re,
        isText: kind === 1,
      })
  }
  return arrays
}
