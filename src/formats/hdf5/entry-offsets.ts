// Where the entries of a dataset lie in the file. h5wasm does not tell, and reads a record only with all
// its samples. This follows the structures of HDF5's earliest layout, which is every writer's default.
import { range } from '../../numerics/statistics.ts'
import { readBytes, viewOf, type ByteSource } from '../../scan/files.ts'

const MESSAGE = { link: 6, layout: 8, filters: 11, continuation: 16, symbols: 17 }
const LAYOUT = { contiguous: 1, chunked: 2 }
const ROOT_HEADER_AT = 64
const MOST_BLOCKS = 64

function viewAt(source: ByteSource, position: number, length: number): DataView {
  return viewOf(readBytes(source, position, length))
}

function addressIn(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true))
}

function textIn(view: DataView, at: number, length: number): string {
  return new TextDecoder()
    .decode(new Uint8Array(view.buffer, view.byteOffset, view.byteLength).subarray(at, at + length))
    .split('\0')[0]
}

/** Those of an object header of version 1; none for a later one. */
function messagesOf(source: ByteSource, address: number): { type: number; data: DataView }[] {
  const prefix = viewAt(source, address, 16)
  const blocks = prefix.getUint8(0) === 1 ? [[address + 16, prefix.getUint32(8, true)]] : []
  const messages = []
  for (let i = 0; i < Math.min(blocks.length, MOST_BLOCKS); i++) {
    const block = viewAt(source, blocks[i][0], Math.min(blocks[i][1], 2 ** 20))
    for (let at = 0; at + 8 <= block.byteLength; at += 8 + block.getUint16(at + 2, true)) {
      const [type, data] = [
        block.getUint16(at, true),
        new DataView(block.buffer, at + 8, block.getUint16(at + 2, true)),
      ]
      if (type === MESSAGE.continuation) blocks.push([addressIn(data, 0), addressIn(data, 8)])
      messages.push({ type, data })
    }
  }
  return messages
}

/** Each leaf of a B-tree: the address of its child, and the key before it. */
function* leavesOf(
  source: ByteSource,
  address: number,
  keyBytes: number,
  seen = new Set<number>(),
): Generator<{ key: DataView; child: number }> {
  const head = viewAt(source, address, 8)
  if (seen.has(address) || head.byteLength < 8 || textIn(head, 0, 4) !== 'TREE') return
  seen.add(address)
  const node = viewAt(source, address + 24, head.getUint16(6, true) * (keyBytes + 8))
  for (let at = 0; at + keyBytes + 8 <= node.byteLength; at += keyBytes + 8) {
    const child = addressIn(node, at + keyBytes)
    if (head.getUint8(5) > 0) yield* leavesOf(source, child, keyBytes, seen)
    else yield { key: new DataView(node.buffer, at, keyBytes), child }
  }
}

function memberAddress(source: ByteSource, group: number, name: string): number | undefined {
  for (const { type, data } of messagesOf(source, group)) {
    const isPlainLink = type === MESSAGE.link && data.getUint8(1) === 0
    if (isPlainLink && textIn(data, 3, data.getUint8(2)) === name)
      return addressIn(data, 3 + data.getUint8(2))
    if (type !== MESSAGE.symbols) continue
    const names = addressIn(viewAt(source, addressIn(data, 8), 32), 24)
    for (const { child } of leavesOf(source, addressIn(data, 0), 8)) {
      for (const i of range(viewAt(source, child, 8).getUint16(6, true))) {
        const entry = viewAt(source, child + 8 + 40 * i, 16)
        if (textIn(viewAt(source, names + addressIn(entry, 0), 256), 0, 256) === name)
          return addressIn(entry, 8)
      }
    }
  }
  return undefined
}

/** For a dataset of one axis; NaN for an entry that is lost. Undefined if it is stored in another way. */
export function entryOffsets(
  source: ByteSource,
  path: string,
  count: number,
  entryBytes: number,
): Float64Array | undefined {
  const superblock = viewAt(source, 0, ROOT_HEADER_AT + 8)
  if (
    textIn(superblock, 1, 3) !== 'HDF' ||
    superblock.getUint8(8) !== 0 ||
    superblock.getUint16(13) !== 0x0808
  )
    return undefined
  const address = path
    .split('/')
    .filter(Boolean)
    .reduce<number | undefined>(
      (group, name) => group && memberAddress(source, group, name),
      addressIn(superblock, ROOT_HEADER_AT),
    )
  const messages = address ? messagesOf(source, address) : []
  const layout = messages.find(({ type }) => type === MESSAGE.layout)?.data
  if (layout?.getUint8(0) !== 3 || messages.some(({ type }) => type === MESSAGE.filters))
    return undefined
  const offsets = new Float64Array(count).fill(NaN)
  if (layout.getUint8(1) === LAYOUT.contiguous && addressIn(layout, 10) === count * entryBytes)
    return offsets.map((_, i) => addressIn(layout, 2) + i * entryBytes)
  if (
    layout.getUint8(1) !== LAYOUT.chunked ||
    layout.getUint8(2) !== 2 ||
    layout.getUint32(15, true) !== entryBytes
  )
    return undefined
  for (const { key, child } of leavesOf(source, addressIn(layout, 3), 24)) {
    const first = addressIn(key, 8)
    for (let i = first; i < Math.min(count, first + layout.getUint32(11, true)); i++)
      offsets[i] = child + (i - first) * entryBytes
  }
  return offsets
}
