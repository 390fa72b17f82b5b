// MAT version 5, which MATLAB writes for -v6 and -v7: tagged elements, each perhaps deflated.
import { viewOf, type Files } from '../../scan/files.ts'
import { damaged } from '../damaged.ts'
import { inflateZlib } from '../inflate.ts'
import { contiguousAxes, elementCount, type NamedArray } from './named-array.ts'
import { decodeNumbers, interleave, type NumberType } from './numbers.ts'

const HEADER_BYTES = 128
const MATRIX = 14
const COMPRESSED = 15
const NUMBER_TYPES: Record<number, NumberType | undefined> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
  16: 'u1',
  17: 'u2',
  18: 'u4',
}
const CLASS = { cell: 1, struct: 2, text: 4, firstNumeric: 6, lastNumeric: 15 }
const COMPLEX_FLAG = 0x800
const DEEPEST = 8

interface Element {
  type: number
  bytes: Uint8Array
}

interface Context {
  file: string
  littleEndian: boolean
}

/** Every numeric array. Those in structs and cells are named as MATLAB would: `s.k`, `c{1}`. */
export function readMat5(
  file: string,
  bytes: Uint8Array,
  inflate?: Files['inflate'],
): NamedArray[] {
  const context = { file, littleEndian: bytes[126] === 'I'.charCodeAt(0) }
  return splitElements(context, bytes.subarray(HEADER_BYTES))
    .flatMap((element) => {
      if (element.type !== COMPRESSED) return [element]
      return splitElements(
        context,
        inflateZlib(
          file,
          element.bytes,
          (tag) => 8 + tag.getUint32(4, context.littleEndian),
          inflate,
        ),
      )
    })
    .flatMap((element) => readMatrix(context, element, undefined, 0))
}

function splitElements({ file, littleEndian }: Context, bytes: Uint8Array): Element[] {
  const view = viewOf(bytes)
  const elements: Element[] = []
  for (let at = 0; at + 8 <= bytes.length;) {
    const word = view.getUint32(at, littleEndian)
    if (word === 0) break
    // An element of up to four bytes shares its tag's eight.
    const isSmall = word > 0xffff
    const type = word & 0xffff
    const size = isSmall ? word >>> 16 : view.getUint32(at + 4, littleEndian)
    const start = at + (isSmall ? 4 : 8)
    if (start + size > bytes.length) throw damaged(file, 'a variable runs past the end')
    elements.push({ type, bytes: bytes.subarray(start, start + size) })
    at = type === COMPRESSED ? start + size : at + 8 * Math.ceil((start + size - at) / 8)
  }
  return elements
}

function readMatrix(
  context: Context,
  element: Element,
  givenName: string | undefined,
  depth: number,
): NamedArray[] {
  if (element.type !== MATRIX || depth > DEEPEST) return []
  const parts = splitElements(context, element.bytes)
  if (parts.length < 4) return []
  const [flags] = numbersOf(context, parts[0])
  const kind = flags & 0xff
  const name = givenName ?? textOf(parts[2].bytes)
  const contents = parts.slice(3)
  if (kind === CLASS.cell)
    return contents.flatMap((cell, i) => readMatrix(context, cell, `${name}{${i + 1}}`, depth + 1))
  if (kind === CLASS.struct) return readStruct(context, name, contents, depth)
  if (kind === CLASS.text) {
    const values = numbersOf(context, contents[0])
    return [
      {
        name,
        axes: contiguousAxes([values.length], true),
        readoutFirst: true,
        complex: false,
        values,
        isText: true,
      },
    ]
  }
  if (kind < CLASS.firstNumeric || kind > CLASS.lastNumeric || name === '') return []
  const axes = contiguousAxes(Array.from(numbersOf(context, parts[1])), true)
  const complex = (flags & COMPLEX_FLAG) !== 0
  const planes = contents.map((part) => numbersOf(context, part))
  const fits =
    planes.length === (complex ? 2 : 1) &&
    planes.every((plane) => plane.length === elementCount(axes))
  if (!fits || axes.some(({ length }) => length < 0 || !Number.isInteger(length)))
    throw damaged(context.file, `${name} does not have the size that it claims`)
  return [
    {
      name,
      axes,
      readoutFirst: true,
      complex,
      values: complex ? interleave(planes[0], planes[1]) : planes[0],
    },
  ]
}

function readStruct(
  context: Context,
  name: string,
  contents: Element[],
  depth: number,
): NamedArray[] {
  const [nameLength] = numbersOf(context, contents[0])
  const values = contents.slice(2)
  if (values.length === 0 || !(nameLength > 0)) return []
  const fields = contents[1].bytes.length / nameLength
  return values.flatMap((value, i) => {
    const field = textOf(
      contents[1].bytes.subarray((i % fields) * nameLength).subarray(0, nameLength),
    )
    const index = values.length > fields ? `(${Math.floor(i / fields) + 1})` : ''
    return readMatrix(context, value, `${name}${index}.${field}`, depth + 1)
  })
}

function numbersOf(
  { file, littleEndian }: Context,
  { type, bytes }: Element,
): Float32Array | Float64Array {
  const numberType = NUMBER_TYPES[type]
  if (!numberType) throw damaged(file, `it names an unknown number type (${type})`)
  return decodeNumbers(bytes, numberType, littleEndian)
}

function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).split('\0')[0]
}
