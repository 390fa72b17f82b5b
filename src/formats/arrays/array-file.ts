import { readBytes, withoutExtension, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { identify, isArrayFormat, type ArrayFormat } from '../identify.ts'
import { readCfl } from './cfl.ts'
import { readMat4 } from './mat4.ts'
import { readMat5 } from './mat5.ts'
import { describeArray, leafName, type NamedArray } from './named-array.ts'
import { readNpy, readNpz } from './npy.ts'

export interface ArrayFile {
  name: string
  path: string
  format: 'mat' | 'hdf5' | 'npy' | 'npz' | 'cfl'
  arrays: NamedArray[]
  /** Short strings, by `leafName`. */
  texts: Map<string, string>
}

const LONGEST_TEXT = 256

export async function readArrayFile(path: string, files: Files): Promise<ArrayFile> {
  const source = files.open(path)
  const { name } = source
  const format = identify(source)
  if (!isArrayFormat(format))
    throw new InputError(
      `${name} is not a file of arrays.`,
      'Use MAT, HDF5, .npy, .npz or BART .cfl.',
    )
  checkBytes(name, source.size)
  const fromHdf5 = async (): Promise<NamedArray[]> =>
    (await import('../hdf5/datasets.ts')).readDatasets(source, format === 'mat73')
  const readers: Record<ArrayFormat, () => NamedArray[] | Promise<NamedArray[]>> = {
    mat4: () => readMat4(name, readBytes(source)),
    mat5: () => readMat5(name, readBytes(source), files.inflate),
    mat73: fromHdf5,
    hdf5: fromHdf5,
    npy: () => [readNpy(name, withoutExtension(name), readBytes(source))],
    npz: () => readNpz(name, readBytes(source)),
    cfl: () => readCfl(path, files),
  }
  const found = await readers[format]()
  const arrays = found.filter(({ values, isText }) => values.length > 0 && !isText)
  if (arrays.length === 0)
    throw new InputError(
      `${name} holds no array of numbers.`,
      'Check that it is the right file, and that it was copied whole.',
    )
  const texts = found
    .filter(({ values, isText }) => isText && values.length <= LONGEST_TEXT)
    .map((array) => [leafName(array), String.fromCharCode(...array.values)] as const)
  const isMat = format === 'mat4' || format === 'mat5' || format === 'mat73'
  return { name, path, format: isMat ? 'mat' : format, arrays, texts: new Map(texts) }
}

export function listArrays(arrays: readonly NamedArray[]): string {
  const shown = arrays.slice(0, 12).map(describeArray).join(', ')
  return arrays.length > 12 ? `${shown} and ${arrays.length - 12} more` : shown
}
