import { unzipSync } from 'fflate'
import { viewOf } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { byteSize } from '../../scan/notes.ts'
import { damaged, orDamaged } from './damaged.ts'
import { contiguousAxes, elementCount, type NamedArray } from './named-array.ts'
import { bytesPerNumber, decodeNumbers, isNumberType } from './numbers.ts'

const PARTS: Record<string, string | undefined> = { c8: 'f4', c16: 'f8', b1: 'u1' }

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
  let total = 0
  const members = orDamaged(file, 'it does not unpack', () =>
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        checkBytes(file, (total += originalSize))
        return name.endsWith('.npy')
      },
    }),
  )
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
  const [, order = '', code = ''] = /['"]descr['"]\s*:\s*['"]([<>|=]?)(\w+)['"]/.exec(header) ?? []
  const type = PARTS[code] ?? code
  if (!isNumberType(type)) return undefined
  const axes = contiguousAxes(
    shapeText.match(/\d+/g)?.map(Number) ?? [],
    /['"]fortran_order['"]\s*:\s*True/.test(header),
  )
  const complex = code.startsWith('c')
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
    values: decodeNumbers(bytes.subarray(start, start + size), type, order !== '>'),
  }
}
