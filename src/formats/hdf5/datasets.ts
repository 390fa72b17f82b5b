// The arrays of an HDF5 file, as h5py or MATLAB (-v7.3) writes them.
import { Dataset, ExternalLink, Group, Reference, type Metadata } from 'h5wasm'
import { product } from '../../numerics/statistics.ts'
import type { ByteSource } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { contiguousAxes, type NamedArray } from '../arrays/named-array.ts'
import { decodeNumbers, isNumberType, type NumberType } from '../arrays/numbers.ts'
import { cutOff, linkedElsewhere, readEntries, readText, withHdf5, type Hdf5 } from './open.ts'

const CLASS = { integer: 0, float: 1, string: 3, reference: 7 }
const DEEPEST = 8
const MOST_OBJECTS = 10000
const SLAB_BYTES = 2 ** 26
const BUILT_IN_FILTERS = [1, 2, 3, 4, 5, 6]

export function readDatasets(source: ByteSource, isMatlab: boolean): Promise<NamedArray[]> {
  return withHdf5(source, (hdf5) => {
    if (hdf5.shortfall) throw cutOff(hdf5.shortfall)
    const arrays: NamedArray[] = []
    const links: InputError[] = []
    let totalBytes = 0,
      objects = 0
    const visit = (entity: unknown, name: string, depth: number): void => {
      if (depth > DEEPEST || objects++ > MOST_OBJECTS) return
      if (entity instanceof Group) {
        const prefix = name && name + (isMatlab ? '.' : '/')
        for (const key of entity.keys())
          if (!key.startsWith('#')) visit(entity.get(key), prefix + key, depth + 1)
      }
      if (entity instanceof ExternalLink)
        links.push(linkedElsewhere(hdf5.name, name, entity.filename, entity.obj_path))
      if (!(entity instanceof Dataset) || 'MATLAB_empty' in entity.attrs) return
      const { type, size, shape } = entity.metadata
      checkBytes(`The arrays of ${hdf5.name}`, (totalBytes += size * product(shape ?? [0])))
      if (type === CLASS.reference) {
        const cells = [entity.value].flat().filter((cell) => cell instanceof Reference)
        cells.forEach((cell, i) =>
          visit(hdf5.file.dereference(cell), `${name}{${i + 1}}`, depth + 1),
        )
      } else arrays.push(...[readDataset(hdf5, entity, name, isMatlab) ?? []].flat())
    }
    visit(hdf5.file, '', 0)
    // Beside samples of its own, a file may link to whatever it likes.
    if (links.length > 0 && !arrays.some(({ complex }) => complex)) throw links[0]
    return arrays
  })
}

function numberType({ type, size, signed }: Metadata): NumberType | undefined {
  const code =
    (type === CLASS.float ? 'f' : type === CLASS.integer ? (signed ? 'i' : 'u') : '') + size
  return isNumberType(code) ? code : undefined
}

/** Undefined unless it holds numbers or one string. MATLAB shows the axes in the opposite order. */
export function readDataset(
  hdf5: Hdf5,
  dataset: Dataset,
  name: string,
  isMatlab = false,
): NamedArray | undefined {
  const { metadata } = dataset
  const shape = metadata.shape ?? [0]
  if (metadata.type === CLASS.string && product(shape) === 1) {
    const values = Float32Array.from(readText(dataset), (character) => character.charCodeAt(0))
    return {
      name,
      axes: contiguousAxes([values.length], true),
      readoutFirst: false,
      complex: false,
      values,
      isText: true,
    }
  }
  const parts = metadata.compound_type?.members ?? []
  const complex =
    parts.length === 2 &&
    /^r/i.test(parts[0].name) &&
    /^i/i.test(parts[1].name) &&
    2 * parts[0].size === metadata.size
  const type = numberType(complex ? parts[0] : metadata)
  if (!type || product(shape) === 0) return undefined
  return {
    name,
    axes: contiguousAxes(isMatlab ? shape.toReversed() : shape, isMatlab),
    readoutFirst: isMatlab,
    complex,
    // h5wasm hands over little-endian numbers, whatever the file has.
    values: decodeNumbers(datasetBytes(hdf5, dataset, shape), type, true),
    isText: isMatlab && dataset.attrs.MATLAB_class?.value === 'char',
  }
}

function datasetBytes(hdf5: Hdf5, dataset: Dataset, shape: number[]): Uint8Array {
  const filter = dataset.filters.find(({ id }) => !BUILT_IN_FILTERS.includes(id))
  if (filter) {
    throw new InputError(
      `${dataset.path} in ${hdf5.name} is compressed with ${filter.name || `filter ${filter.id}`}, which Stillscan does not unpack.`,
      'Save it with gzip or no compression.',
    )
  }
  const [entries = 1, ...rest] = shape
  const entryBytes = dataset.metadata.size * product(rest)
  checkBytes(`${dataset.path} in ${hdf5.name}`, entries * entryBytes)
  const bytes = new Uint8Array(entries * entryBytes)
  const step = Math.ceil(SLAB_BYTES / entryBytes)
  for (let first = 0; first < entries; first += step)
    readEntries(hdf5, dataset, first, Math.min(step, entries - first), (heap, address, length) =>
      bytes.set(heap.subarray(address, address + length), first * entryBytes),
    )
  return bytes
}
