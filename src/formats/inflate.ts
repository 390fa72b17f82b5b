// Unpacking with the size known first, so that a small file cannot claim all memory.
import { gunzipSync, Inflate, Unzlib, unzipSync, unzlibSync } from 'fflate'
import { joinBytes, viewOf, type Files } from '../scan/files.ts'
import { checkBytes } from '../scan/limits.ts'
import { byteSize } from '../scan/notes.ts'
import { damaged, orDamaged } from './damaged.ts'

/** No deflate stream grows by more than this. */
const MOST_GROWTH = 1032
const PIECE_BYTES = 2 ** 16

function checkGrowth(file: string, packed: number, unpacked: number): void {
  if (unpacked > MOST_GROWTH * (packed + 1))
    throw damaged(
      file,
      `${byteSize(packed)} cannot unpack to the ${byteSize(unpacked)} that it claims`,
    )
  checkBytes(file, unpacked)
}

/** `sizeOf` finds the unpacked size in the first bytes of the result. */
export function inflateZlib(
  file: string,
  packed: Uint8Array,
  sizeOf: (head: DataView) => number,
  native?: Files['inflate'],
): Uint8Array {
  return orDamaged(file, 'a variable does not unpack', () => {
    let head: Uint8Array = new Uint8Array(0)
    new Unzlib((bytes) => (head = bytes)).push(packed.slice(0, 1024))
    const size = sizeOf(viewOf(head))
    checkGrowth(file, packed.length, size)
    return native?.(packed, size) ?? unzlibSync(packed, { out: new Uint8Array(size) })
  })
}

export function inflateGzip(file: string, packed: Uint8Array): Uint8Array {
  return orDamaged(file, 'it does not unpack', () => {
    checkGrowth(file, packed.length, viewOf(packed).getUint32(packed.length - 4, true))
    return gunzipSync(packed)
  })
}

/** A bare deflate stream states no size, so it is unpacked piece by piece. */
export function inflateRaw(file: string, packed: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = []
  let size = 0
  const stream = new Inflate((piece) => {
    checkBytes(file, (size += piece.length))
    pieces.push(piece)
  })
  return orDamaged(file, 'it does not unpack', () => {
    for (let at = 0; at < packed.length; at += PIECE_BYTES)
      stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length)
    return joinBytes(pieces)
  })
}

export function unzipMembers(
  file: string,
  packed: Uint8Array,
  wanted: RegExp,
): Record<string, Uint8Array> {
  let total = 0
  return orDamaged(file, 'it does not unpack', () =>
    unzipSync(packed, {
      filter: ({ name, originalSize }) => {
        if (wanted.test(name)) checkGrowth(file, packed.length, (total += originalSize))
        return wanted.test(name)
      },
    }),
  )
}
