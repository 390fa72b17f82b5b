import { readBytes, withoutExtension, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { identify, type ArrayFormat } from '../identify.ts'
import { readCfl } from './cfl.ts'
import { readMat5 } from './mat5.ts'
import { describeArray, type NamedArray } from './named-array.ts'
import { readNpy, readNpz } from './npy.ts'

export interface ArrayFile {
  name: string
  path: string
  format: ArrayFormat
  arrays: NamedArray[]
}

export function readArrayFile(path: string, files: Files): ArrayFile {
  const source = files.open(path)
  const { name } = source
  const format = identify(source)
  if (format === undefined || format === 'philips-list') {
    throw new InputError(
      `${name} is not a file of arrays.`,
      'Use MAT (-v7), .npy, .npz or BART .cfl.',
    )
  }
  checkBytes(name, source.size)
  const readers = {
    mat: () => readMat5(name, readBytes(source)),
    npy: () => [readNpy(name, withoutExtension(name), readBytes(source))],
    npz: () => readNpz(name, readBytes(source)),
    cfl: () => [readCfl(path, files)],
  }
  const arrays = readers[format]().filter((array) => array.values.length > 0)
  if (arrays.length === 0)
    throw new InputError(
      `${name} holds no array of numbers.`,
      'Check that it is the right file, and that it was copied whole.',
    )
  return { name, path, format, arrays }
}

/** The name without the structs around it, in lower case. */
export function leafName({ name }: NamedArray): string {
  return name.replace(/^.*\./, '').toLowerCase()
}

export function listArrays(arrays: readonly NamedArray[]): string {
  const shown = arrays.slice(0, 12).map(describeArray).join(', ')
  return arrays.length > 12 ? `${shown} and ${arrays.length - 12} more` : shown
}
