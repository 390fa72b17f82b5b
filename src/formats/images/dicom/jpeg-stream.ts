// What JPEG, JPEG-LS and JPEG 2000 streams have in common. Their decoders trust what they are given.
import { viewOf } from '../../../scan/files.ts'

const MARK = { end: 0xffd9, lossless: 0xffc3, jpegLs: 0xfff7, start2000: 0xff4fff51 }
/** Writers pad a fragment to an even length, and some further. */
const MOST_PADDING = 8

export function endsImage(bytes: Uint8Array): boolean {
  const tail = bytes.subarray(-MOST_PADDING - 2)
  const last = tail.findLastIndex((byte) => byte !== 0 && byte !== 0xff)
  return last > 0 && viewOf(tail).getUint16(last - 1) === MARK.end
}

/** Throws unless the stream is whole, and holds one grey image of this size. */
export function checkStream(bytes: Uint8Array, width: number, height: number): void {
  if (!endsImage(bytes) || String(statedSize(viewOf(bytes))) !== String([width, height, 1]))
    throw new RangeError('The stream does not hold this image.')
}

/** Width, height and channels. */
function statedSize(view: DataView): number[] {
  if (view.getUint16(0) === 0xffd8) {
    let at = 2
    while (![MARK.lossless, MARK.jpegLs].includes(view.getUint16(at)))
      at += 2 + view.getUint16(at + 2)
    return [view.getUint16(at + 7), view.getUint16(at + 5), view.getUint8(at + 9)]
  }
  // Some writers leave the boxes of a .jp2 file before the stream.
  let at = 0
  while (view.getUint32(at) !== MARK.start2000) at++
  const span = (axis: number): number =>
    view.getUint32(at + 8 + 4 * axis) - view.getUint32(at + 16 + 4 * axis)
  return [span(0), span(1), view.getUint16(at + 40)]
}
