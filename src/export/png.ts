import { encode } from 'fast-png'
import { joinBytes, viewOf } from '../scan/files.ts'

export interface Raster {
  width: number
  height: number
  /** 1 for grey, 3 for RGB, 4 for RGBA. */
  channels: 1 | 3 | 4
  data: Uint8Array | Uint16Array
}

interface PngFacts {
  /** ASCII. */
  comment?: string
  pixelMm?: readonly [number, number]
}

/** The signature and the IHDR chunk, which must come first. */
const HEAD_BYTES = 33

export function encodePng(raster: Raster, { comment, pixelMm }: PngFacts = {}): Uint8Array {
  const png = encode({ ...raster, depth: raster.data instanceof Uint16Array ? 16 : 8 })
  return joinBytes([
    png.subarray(0, HEAD_BYTES),
    ...(pixelMm ? [chunk('pHYs', resolution(pixelMm))] : []),
    ...(comment ? [chunk('tEXt', new TextEncoder().encode(`Comment\0${comment}`))] : []),
    png.subarray(HEAD_BYTES),
  ])
}

/** Pixels per metre along each axis. */
function resolution(pixelMm: readonly [number, number]): Uint8Array {
  const bytes = new Uint8Array(9).fill(1)
  pixelMm.forEach((mm, axis) => viewOf(bytes).setUint32(4 * axis, Math.round(1000 / mm)))
  return bytes
}

function chunk(type: string, content: Uint8Array): Uint8Array {
  const word = new Uint8Array(4)
  const bytes = joinBytes([word, new TextEncoder().encode(type), content, word])
  viewOf(bytes).setUint32(0, content.length)
  viewOf(bytes).setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)))
  return bytes
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc >>> 0
}
