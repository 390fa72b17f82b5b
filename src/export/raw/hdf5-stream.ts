// An HDF5 file of one group, written front to back. h5wasm would hold all of it in memory.
import { sum } from '../../numerics/statistics.ts'
import { bytesOf, viewOf } from '../../scan/files.ts'
import { littleEndian, paddedTo8, type Datatype, type HeapReference } from './hdf5-types.ts'

/** The values of one variable-length field, whose size is known before they are made. */
export interface Blob {
  count: number
  bytes: number
  make(): ArrayBufferView
}

export interface Dataset {
  name: string
  type: Datatype
  count: number
  /** `locate` gives the reference to one of the file's blobs. */
  entry(index: number, locate: (blob: number) => HeapReference): unknown
}

interface Heap {
  address: number
  bytes: number
  blobs: Blob[]
}

const MESSAGE = { space: 1, linkInfo: 2, type: 3, fill: 5, link: 6, layout: 8, groupInfo: 10 }
const UNDEFINED = littleEndian(8, -1)
const SUPERBLOCK_BYTES = 96
const HEAP = { header: 16, smallest: 4096, usual: 2 ** 18 }

function objectHeader(messages: [type: number, data: number[]][]): number[] {
  const body = messages.flatMap(([type, data]) => [
    ...littleEndian(2, type),
    ...littleEndian(2, paddedTo8(data).length),
    0,
    0,
    0,
    0,
    ...paddedTo8(data),
  ])
  return [
    1,
    0,
    ...littleEndian(2, messages.length),
    ...littleEndian(4, 1),
    ...littleEndian(8, body.length),
    ...body,
  ]
}

function groupHeader(links: [name: string, address: number][]): number[] {
  return objectHeader([
    [MESSAGE.linkInfo, [0, 0, ...UNDEFINED, ...UNDEFINED]],
    [MESSAGE.groupInfo, [0, 0]],
    ...links.map(([name, address]): [number, number[]] => [
      MESSAGE.link,
      [1, 0, name.length, ...new TextEncoder().encode(name), ...littleEndian(8, address)],
    ]),
  ])
}

/** One axis, stored in one piece. */
function datasetHeader({ type, count }: Dataset, address: number): number[] {
  return objectHeader([
    [MESSAGE.space, [1, 1, 0, 0, 0, 0, 0, 0, ...littleEndian(8, count)]],
    [MESSAGE.type, type.message],
    [MESSAGE.fill, [2, 2, 0, 0]],
    [MESSAGE.layout, [3, 1, ...littleEndian(8, address), ...littleEndian(8, count * type.bytes)]],
  ])
}

function superblock(fileBytes: number): number[] {
  const versionsAndSizes = [0, 0, 0, 0, 0, 8, 8, 0, 4, 0, 16, 0, 0, 0, 0, 0]
  const rootEntry = [
    ...littleEndian(8, 0),
    ...littleEndian(8, SUPERBLOCK_BYTES),
    ...littleEndian(24, 0),
  ]
  return [
    0x89,
    ...new TextEncoder().encode('HDF\r\n\x1a\n'),
    ...versionsAndSizes,
    ...littleEndian(8, 0),
    ...UNDEFINED,
    ...littleEndian(8, fileBytes),
    ...UNDEFINED,
    ...rootEntry,
  ]
}

function objectBytes({ bytes }: Blob): number {
  return HEAP.header + 8 * Math.ceil(bytes / 8)
}

/** Every heap keeps room for the object that marks its free space. */
function planHeaps(
  blobs: readonly Blob[],
  address: number,
): { heaps: Heap[]; references: HeapReference[] } {
  const heaps: Heap[] = []
  const references = blobs.map((blob) => {
    let heap = heaps.at(-1)
    if (!heap || heap.bytes >= HEAP.usual)
      heaps.push(
        (heap = {
          address: heap ? heap.address + heap.bytes : address,
          bytes: 2 * HEAP.header,
          blobs: [],
        }),
      )
    heap.bytes += objectBytes(blob)
    return { count: blob.count, heapAddress: heap.address, index: heap.blobs.push(blob) }
  })
  for (const heap of heaps) heap.bytes = Math.max(heap.bytes, HEAP.smallest)
  return { heaps, references }
}

function encodeHeap({ bytes: size, blobs }: Heap): Uint8Array {
  const bytes = new Uint8Array(size)
  bytes.set([...new TextEncoder().encode('GCOL'), 1, 0, 0, 0, ...littleEndian(8, size)])
  let at = HEAP.header
  blobs.forEach((blob, i) => {
    bytes.set([...littleEndian(8, i + 1), ...littleEndian(8, blob.bytes)], at)
    bytes.set(bytesOf(blob.make()), at + HEAP.header)
    at += objectBytes(blob)
  })
  bytes.set(littleEndian(8, size - at), at + 8)
  return bytes
}

export function* encodeHdf5(
  group: string,
  datasets: readonly Dataset[],
  blobs: readonly Blob[],
): Generator<Uint8Array> {
  const groupAt = SUPERBLOCK_BYTES + groupHeader([[group, 0]]).length
  const sizes = [
    groupAt + groupHeader(datasets.map(({ name }) => [name, 0])).length,
    ...datasets.map((dataset) => datasetHeader(dataset, 0).length),
    ...datasets.map(({ type, count }) => type.bytes * count),
  ]
  const after = (part: number): number => sum(sizes.slice(0, part + 1))
  const { heaps, references } = planHeaps(blobs, sum(sizes))
  yield Uint8Array.from([
    ...superblock(sum(sizes) + sum(heaps.map(({ bytes }) => bytes))),
    ...groupHeader([[group, groupAt]]),
    ...groupHeader(datasets.map(({ name }, i) => [name, after(i)])),
    ...datasets.flatMap((dataset, i) => datasetHeader(dataset, after(datasets.length + i))),
  ])
  for (const { type, count, entry } of datasets) {
    const table = new Uint8Array(type.bytes * count)
    const view = viewOf(table)
    for (let i = 0; i < count; i++)
      type.write(
        view,
        i * type.bytes,
        entry(i, (blob) => references[blob]),
      )
    yield table
  }
  for (const heap of heaps) yield encodeHeap(heap)
}
