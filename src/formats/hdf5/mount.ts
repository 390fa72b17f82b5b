// A source as a file of h5wasm's own file system.
import type { ByteSource } from '../../scan/files.ts'
import { heapObjects, isHeap } from './global-heap.ts'
import type { Module } from './instance.ts'

interface MountedNode {
  usedBytes: number
  stream_ops: {
    read(stream: unknown, heap: Int8Array, at: number, length: number, position: number): number
  }
}

export const PATH = '/source'

/** What is missing from a cut-off file reads as zeros, so that its complete part can still be had. */
export function mount({ FS }: Module, source: ByteSource, size: number): void {
  FS.writeFile(PATH, new Uint8Array(0))
  const node = FS.lookupPath(PATH, {}).node as unknown as MountedNode
  node.usedBytes = size
  node.stream_ops = {
    ...node.stream_ops,
    read(_, heap, at, length, position) {
      const target = new Uint8Array(heap.buffer, at, Math.max(0, Math.min(length, size - position)))
      const present = Math.max(0, source.size - position)
      source.readInto(target.subarray(0, present), position)
      // The library loops for ever on a broken heap, and refuses one without its signature at once.
      if (isHeap(target) && !heapObjects(source, position)) target.fill(0)
      return target.fill(0, present).length
    },
  }
}
