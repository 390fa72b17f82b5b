// HDF5 keeps values of variable length in global heaps: a header, then numbered objects.
import { readBytes, viewOf, type ByteSource } from '../../scan/files.ts'

interface HeapObject {
  offset: number
  bytes: number
}

const ENTRY_BYTES = 16

export function isHeap(head: Uint8Array): boolean {
  return head.length >= ENTRY_BYTES && String.fromCharCode(...head.subarray(0, 5)) === 'GCOL\x01'
}

/** By their index. Undefined where they do not add up to the heap's size, as in one that was cut or overwritten. */
export function heapObjects(
  source: ByteSource,
  position: number,
): Map<number, HeapObject> | undefined {
  const head = readBytes(source, position, ENTRY_BYTES)
  const sizeIn = (entry: Uint8Array): number => Number(viewOf(entry).getBigUint64(8, true))
  const end = isHeap(head) ? position + sizeIn(head) : Infinity
  if (end > source.size) return undefined
  const objects = new Map<number, HeapObject>()
  let at = position + ENTRY_BYTES
  while (at + ENTRY_BYTES <= end) {
    const entry = readBytes(source, at, ENTRY_BYTES)
    const [index, bytes] = [viewOf(entry).getUint16(0, true), sizeIn(entry)]
    // Object 0 is the free space, whose size includes its own entry.
    if (index === 0 && bytes === 0) return undefined
    if (index > 0) objects.set(index, { offset: at + ENTRY_BYTES, bytes })
    at += index === 0 ? bytes : ENTRY_BYTES + 8 * Math.ceil(bytes / 8)
  }
  return at > end ? undefined : objects
}
