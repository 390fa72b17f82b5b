// Reads the records of an ISMRMRD file: in place where its layout allows, and else all into memory.
import type { CompoundMember, Dataset } from 'h5wasm'
import { bytesOf, readBytes, viewOf, type ByteSource } from '../../scan/files.ts'
import { checkBytes } from '../../scan/limits.ts'
import { MOST_RECORDS } from '../core/records.ts'
import { damaged } from '../damaged.ts'
import { entryOffsets } from '../hdf5/entry-offsets.ts'
import { heapObjects } from '../hdf5/global-heap.ts'
import { readEntries, type Hdf5 } from '../hdf5/open.ts'
import { recordParser, type Acquisition, type Floats } from './acquisitions.ts'

const BATCH = 256
/** An array of variable length takes 8 bytes in the module's memory, and 16 in the file. */
const WIDER_IN_FILE = 8

export function readRecords(
  hdf5: Hdf5,
  source: ByteSource,
  dataset: Dataset,
): { acquisitions: Acquisition[]; shortfall?: string } {
  const { shortfall } = hdf5
  const [count = 0] = dataset.shape ?? []
  if (count > MOST_RECORDS)
    throw damaged(source.name, `it claims ${count} acquisitions, and the limit is ${MOST_RECORDS}`)
  const acquisitions: Acquisition[] = []
  try {
    if (!readInPlace(source, dataset, count, acquisitions))
      readIntoMemory(hdf5, dataset, count, acquisitions)
  } catch (error) {
    if (!shortfall) throw error
  }
  return { acquisitions, shortfall }
}

export function leavesOf(members: CompoundMember[], start = 0): CompoundMember[] {
  return members.flatMap((member) => {
    const offset = start + member.offset
    return member.compound_type
      ? leavesOf(member.compound_type.members, offset)
      : [{ ...member, offset }]
  })
}

function readInPlace(
  source: ByteSource,
  dataset: Dataset,
  count: number,
  acquisitions: Acquisition[],
): boolean {
  const { size, compound_type: compound } = dataset.metadata
  const fields = leavesOf(compound?.members ?? [])
  const variable = fields.filter((field) => field.vlen_type)
  const inFile = (offset: number): number =>
    offset + WIDER_IN_FILE * variable.filter((field) => field.offset < offset).length
  const isPlain = variable.every(({ vlen_type: type }) => type?.littleEndian && type.size === 4)
  const offsets = isPlain ? entryOffsets(source, dataset.path, count, inFile(size)) : undefined
  if (!offsets) return false
  const heaps = new Map<number, ReturnType<typeof heapObjects>>()
  const parse = recordParser(
    source.name,
    new Map(fields.map(({ name, offset }) => [name, inFile(offset)])),
    (view, at): Floats => {
      const [length, heap] = [view.getUint32(at, true), Number(view.getBigUint64(at + 4, true))]
      if (length === 0) return { length, part: () => new Float32Array(0) }
      if (!heaps.has(heap)) heaps.set(heap, heapObjects(source, heap))
      const object = heaps.get(heap)?.get(view.getUint32(at + 12, true))
      if (object?.bytes !== 4 * length)
        throw damaged(source.name, `the samples of acquisition ${acquisitions.length} are lost`)
      const part = (first: number, wanted: number): Float32Array => {
        const values = new Float32Array(wanted)
        source.readInto(bytesOf(values), object.offset + 4 * first)
        return values
      }
      return { length, offset: object.offset, part }
    },
  )
  for (const offset of offsets) {
    if (!(offset + inFile(size) <= source.size))
      throw damaged(source.name, `acquisition ${acquisitions.length} is lost`)
    acquisitions.push(parse(viewOf(readBytes(source, offset, inFile(size))), acquisitions.length))
  }
  return true
}

function readIntoMemory(
  hdf5: Hdf5,
  dataset: Dataset,
  count: number,
  acquisitions: Acquisition[],
): void {
  const { size, compound_type: compound } = dataset.metadata
  let bytes = 0
  const parse = recordParser(
    hdf5.name,
    new Map(leavesOf(compound?.members ?? []).map(({ name, offset }) => [name, offset])),
    (view, at): Floats => {
      const values = new Float32Array(
        view.buffer,
        view.getUint32(at + 4, true),
        view.getUint32(at, true),
      ).slice()
      checkBytes(`The samples of ${hdf5.name}`, (bytes += values.byteLength))
      return {
        length: values.length,
        part: (first, wanted) => values.subarray(first, first + wanted),
      }
    },
  )
  const step = hdf5.shortfall ? 1 : BATCH
  for (let first = 0; first < count; first += step) {
    readEntries(hdf5, dataset, first, Math.min(step, count - first), (heap, address, length) => {
      for (let at = address; at < address + length; at += size)
        acquisitions.push(parse(new DataView(heap.buffer, at, size), acquisitions.length))
    })
  }
}
