import { viewOf } from '../../../scan/files.ts'

/** DICOM PS3.5, annex G: a table of offsets, and PackBits for each byte of the pixels, highest first. */
export function decodeRle(packed: Uint8Array, width: number, height: number): Uint8Array {
  const view = viewOf(packed)
  const [segments, pixels] = [view.getUint32(0, true), width * height]
  if (segments < 1 || segments > 4) throw new RangeError('A grey pixel has 1 to 4 bytes.')
  const bytes = new Uint8Array(segments * pixels)
  const plane = new Uint8Array(pixels + 128)
  for (let segment = 0; segment < segments; segment++) {
    let at = view.getUint32(4 + 4 * segment, true)
    const end = segment + 1 < segments ? view.getUint32(8 + 4 * segment, true) : packed.length
    for (let filled = 0; filled < pixels;) {
      const code = view.getInt8(at++)
      if (code >= 0) {
        plane.set(packed.subarray(at, (at += code + 1)), filled)
        filled += code + 1
      } else if (code > -128) plane.fill(packed[at++], filled, (filled += 1 - code))
      if (at > end) throw new RangeError('A segment stops short.')
    }
    for (let i = 0; i < pixels; i++) bytes[(i + 1) * segments - 1 - segment] = plane[i]
  }
  return bytes
}
