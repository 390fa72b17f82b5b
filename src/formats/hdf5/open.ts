// HDF5 through h5wasm, which reads the source on demand as a file of its own file system.
import { File, type Dataset } from 'h5wasm'
import { viewOf, type ByteSource } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { byteSize } from '../../scan/notes.ts'
import { unequalSizes } from '../cut-short.ts'
import { damaged } from '../damaged.ts'
import { hdf5Start } from '../identify.ts'
import { headOf } from '../other-files.ts'
import { isSpoiled, markSpoiled, withInstance, type Module } from './instance.ts'
import { mount, PATH } from './mount.ts'

export interface Hdf5 {
  name: string
  file: File
  module: Module
  /** Says how much of the file is missing, where it was cut off. */
  shortfall?: string
}

/** WebAssembly's memory must hold what one read returns. */
const LONGEST_READ_BYTES = 2 ** 30

/** `read` must not wait, since every file is mounted under the same name. It may run twice. */
export async function withHdf5<Result>(
  source: ByteSource,
  read: (hdf5: Hdf5) => Result,
): Promise<Result> {
  const size = Math.max(source.size, statedSize(source))
  const [actual, described] = unequalSizes(source.size, size)
  const shortfall =
    size > source.size
      ? `${source.name} is ${actual}, but its header describes ${described}.`
      : undefined
  return withInstance((module) => {
    try {
      return whileOpen(module, source, size, (file) =>
        read({ name: source.name, file, module, shortfall }),
      )
    } catch (error) {
      if (error instanceof InputError) throw error
      markSpoiled()
      throw shortfall
        ? cutOff(shortfall)
        : damaged(source.name, 'its HDF5 structure cannot be read')
    }
  })
}

function whileOpen<Result>(
  module: Module,
  source: ByteSource,
  size: number,
  use: (file: File) => Result,
): Result {
  mount(module, source, size)
  const file = new File(PATH, 'r')
  try {
    return use(file)
  } finally {
    // A spoiled instance is dropped whole, with its files.
    if (!isSpoiled()) {
      file.close()
      module.FS.unlink(PATH)
    }
  }
}

export function cutOff(shortfall: string): InputError {
  return new InputError(`${shortfall} The copy may have been cut short.`, 'Copy it again.')
}

/** HDF5 gives zeros for a virtual dataset whose source it cannot open, and only one file is mounted. */
export function linkedElsewhere(
  name: string,
  path: string,
  file: string,
  target: string,
): InputError {
  return new InputError(
    `${path} in ${name} is a link to ${target} in ${file}, and Stillscan follows no link to another file.`,
    `Open ${file}, or save the values themselves in one file.`,
  )
}

/** The end of the file, by its superblock. */
function statedSize(source: ByteSource): number {
  const { bytes, text } = headOf(source)
  const start = hdf5Start(text) ?? 0
  const version = bytes[start + 8]
  const at = start + (version >= 2 ? 28 : 40 + 4 * version)
  const isUsual = bytes[start + (version >= 2 ? 9 : 13)] === 8 && at + 8 <= bytes.length
  return isUsual ? Number(viewOf(bytes).getBigUint64(at, true)) : 0
}

/**
 * Reads `count` entries along the first axis. `use` gets the module's memory and their address there,
 * both valid only during the call.
 */
export function readEntries(
  hdf5: Hdf5,
  dataset: Dataset,
  first: number,
  count: number,
  use: (heap: Uint8Array, address: number, bytes: number) => void,
): void {
  const { module, file, name } = hdf5
  const { shape, size, compound_type: compound } = dataset.metadata
  const linked = dataset.metadata.virtual_sources?.find(({ file_name }) => file_name !== '.')
  if (linked) throw linkedElsewhere(name, dataset.path, linked.file_name, linked.dset_name)
  const counts = shape?.map((length, axis) => BigInt(axis === 0 ? count : length)) ?? []
  const bytes = counts.reduce((total, length) => total * Number(length), size)
  const address = bytes <= LONGEST_READ_BYTES ? module._malloc(bytes) : 0
  if (!address)
    throw new InputError(
      `One entry of ${dataset.path} in ${name} takes ${byteSize(bytes)}, and the limit is 1 GiB.`,
      'Save a part of it.',
    )
  const slab = counts.length > 0 ? counts : null
  try {
    module.get_dataset_data(
      file.file_id,
      dataset.path,
      slab,
      slab && counts.map((_, axis) => BigInt(axis === 0 ? first : 0)),
      slab && counts.map(() => 1n),
      BigInt(address),
    )
    try {
      use(module.HEAPU8, address, bytes)
    } finally {
      if (compound?.members.some((member) => member.vlen_type))
        module.reclaim_vlen_memory_count(file.file_id, dataset.path, '', BigInt(address), counts)
    }
  } finally {
    module._free(address)
  }
}

export function readText(dataset: Dataset): string {
  const { value } = dataset
  if (value instanceof Uint8Array || value instanceof Int8Array)
    return new TextDecoder().decode(new Uint8Array(value))
  return String(Array.isArray(value) ? value[0] : value)
}
