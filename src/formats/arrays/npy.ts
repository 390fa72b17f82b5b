import { viewOf } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { byteSize } from '../../scan/notes.ts'
import { damaged } from '../damaged.ts'
import { unzipMembers } from '../inflate.ts'
import { contiguousAxes, elementCount, type NamedArray } from './named-array.ts'
import { bytesPerNumber, decodeNumbers, isNumberType } from './numbers.ts'

const PARTS: Record<string, string | undefined> = { c8: 'f4', c16: 'f8', c32: 'f16', b1: 'u1' }
/** A record of a real and an imaginary part of one type, as h5py gives MATLAB's complex numbers. */
const PAIR = /'descr'\s*:\s*\[\('(?:r|re|real)', '([<>|]\w+)'\), \('(?:i|im|imag)', '\1'\)\]/

export function readNpy(file: string, name: string, bytes: Uint8Array): NamedArray {
  const array = parseNpy(file, name, bytes)
  if (array) return array
  throw new InputError(
    `${file} holds text, records, Python objects or a number type that Stillscan does not read.`,
    'Save a plain array of float32, float64, complex64 or complex128.',
  )
}

/** Members that are not arrays of numbers are left out. */
export function readNpz(file: string, bytes: Uint8Array): NamedArray[] {
  const members = unzipMembers(file, bytes, /\.npy$/)
  return Object.entries(members).flatMap(
    ([name, member]) => parseNpy(file, name.replace(/\.npy$/, ''), member) ?? [],
  )
}

function parseNpy(file: string, name: string, bytes: Uint8Array): NamedArray | undefined {
  if (bytes.length < 12) throw damaged(file, 'its header is incomplete')
  const start =
    bytes[6] === 1 ? 10 + viewOf(bytes).getUint16(8, true) : 12 + viewOf(bytes).getUint32(8, true)
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 2 ** 16)))
  const shapeText = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header)?.[1]
  if (shapeText === undefined || start > bytes.length)
    throw damaged(file, 'its header is incomplete')
  const pair = PAIR.exec(header)?.[1]
  const [, order = '', code = ''] =
    /^([<>|=]?)(\w+)$/.exec(pair ?? /['"]descr['"]\s*:\s*['"](\S+?)['"]/.exec(header)?.[1] ?? '') ??
    []
  const isText = /^U\d+$/.test(code) && !/\d/.test(shapeText)
  const type = isText ? 'u4' : (PARTS[code] ?? code)
  if (!isNumberType(type)) return undefined
  const shape = isText ? [Number(code.slice(1))] : (shapeText.match(/\d+/g)?.map(Number) ?? [])
  const axes = contiguousAxes(shape, /['"]fortran_order['"]\s*:\s*True/.test(header))
  const complex = pair !== undefined || code.startsWith('c')
  const size = elementCount(axes) * bytesPerNumber(type) * (complex ? 2 : 1)
  if (!(start + size <= bytes.length))
    throw damaged(
      file,
      `${name} should take ${byteSize(size)}, and ${byteSize(bytes.length - start)} are there`,
    )
  return {
    name,
    axes,
    readoutFirst: false,
    complex,
    isText,
    values: decodeNumbers(bytes.subarray(start, start + size), type, order !== '>'),
  }
}
