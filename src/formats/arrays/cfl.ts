// BART's pair: dimensions as text in the .hdr, complex float32 in the .cfl.
import {
  extensionOf,
  fileName,
  partnersOf,
  readBytes,
  withoutExtension,
  type Files,
} from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { byteSize } from '../../scan/notes.ts'
import { damaged } from '../damaged.ts'
import { refuseKnownOthers } from '../other-files.ts'
import { contiguousAxes, elementCount, type NamedArray } from './named-array.ts'
import { decodeNumbers } from './numbers.ts'

/** The array, and the matrix that `convert` notes in the header. */
export function readCfl(path: string, files: Files): NamedArray[] {
  const name = withoutExtension(fileName(path))
  const [header, data] = ['.hdr', '.cfl'].map((extension) => {
    const found =
      extensionOf(path) === extension ? path : partnersOf(files, path, [extension]).at(0)
    if (found) refuseKnownOthers(files.open(found))
    if (found) return files.open(found)
    throw new InputError(
      `${name}${extension} is missing. A BART array is a .cfl with its .hdr.`,
      'Put both in one folder.',
    )
  })
  const text = new TextDecoder().decode(readBytes(header, 0, 2 ** 16))
  const listed = (keyword: string): number[] | undefined =>
    new RegExp(`# ${keyword}\\s+(\\d[\\d \\t]*)`).exec(text)?.[1].trim().split(/\s+/).map(Number)
  const shape = listed('Dimensions')
  if (!shape) throw damaged(header.name, 'it lists no dimensions')
  const axes = contiguousAxes(
    shape.slice(0, Math.max(2, shape.findLastIndex((length) => length > 1) + 1)),
    true,
  )
  const size = 8 * elementCount(axes)
  if (size !== data.size)
    throw damaged(
      data.name,
      `it is ${byteSize(data.size)}, and ${header.name} describes ${byteSize(size)}`,
    )
  checkBytes(data.name, size)
  const matrix = Float64Array.from(listed('Matrix') ?? [])
  return [
    {
      name,
      axes,
      readoutFirst: true,
      complex: true,
      values: decodeNumbers(readBytes(data), 'f4', true),
    },
    {
      name: 'matrix',
      axes: contiguousAxes([matrix.length], true),
      readoutFirst: true,
      complex: false,
      values: matrix,
    },
  ]
}
