// Compressed streams of 16-bit grey pixels for DICOM, made without any other program.
import { range } from '../../src/numerics/statistics.ts'

type Packer = (pixels: Uint16Array, width: number, height: number) => Promise<Uint8Array>

/** PS3.5, annex G: the high bytes and then the low ones, as runs and as literal pairs. */
const rle: Packer = async (pixels) => {
  const segments = [8, 0].map((shift) =>
    range(pixels.length / 2).flatMap((n) => {
      const [a, b] = [pixels[2 * n], pixels[2 * n + 1]].map((pixel) => (pixel >> shift) & 255)
      return a === b ? [255, a] : [1, a, b]
    }),
  )
  const table = new Uint32Array(16)
  table.set([2, 64, 64 + segments[0].length])
  return Buffer.concat([new Uint8Array(table.buffer), Uint8Array.from(segments.flat())])
}

/** ITU-T T.81, annex H, with the first predictor and a code of five bits for every size. */
const losslessJpeg: Packer = async (pixels, width, height) => {
  let bits = ''
  pixels.forEach((pixel, i) => {
    const predicted = i === 0 ? 2 ** 15 : pixels[i - (i % width ? 1 : width)]
    const step = ((pixel - predicted) << 16) >> 16
    const size = 32 - Math.clz32(Math.abs(step))
    bits += size.toString(2).padStart(5, '0')
    if (size % 16) bits += (step < 0 ? step + 2 ** size - 1 : step).toString(2).padStart(size, '0')
  })
  const bytes = bits.match(/.{1,8}/g)!.map((byte) => parseInt(byte.padEnd(8, '1'), 2))
  const segment = (marker: number, ...body: number[]) => [255, marker, 0, body.length + 2, ...body]
  return Uint8Array.from([
    ...[255, 0xd8],
    ...segment(0xc3, 16, 0, height, 0, width, 1, 1, 0x11, 0),
    ...segment(0xc4, 0, ...range(16).map((n) => (n === 4 ? 17 : 0)), ...range(17)),
    ...segment(0xda, 1, 1, 0, 1, 0, 0),
    ...bytes.flatMap((byte) => (byte === 255 ? [255, 0] : [byte])),
    ...[255, 0xd9],
  ])
}

/** The encoders come in the packages whose decoders Stillscan uses. */
function byLibrary(name: string, encoder: string): Packer {
  return async (pixels, width, height) => {
    const { default: start } = await import(`@cornerstonejs/${name}/wasmjs`)
    const codec = new (await start({ print: () => undefined }))[encoder]()
    const frame = { width, height, bitsPerSample: 16, componentCount: 1, isSigned: false }
    codec.getDecodedBuffer(frame).set(new Uint8Array(pixels.buffer))
    codec.encode()
    return Uint8Array.from(codec.getEncodedBuffer())
  }
}

/** Each with the end of its transfer syntax. */
export const PACKERS: [name: string, syntax: string, pack: Packer][] = [
  ['RLE', '5', rle],
  ['lossless JPEG', '4.70', losslessJpeg],
  ['JPEG-LS', '4.80', byLibrary('codec-charls', 'JpegLSEncoder')],
  ['JPEG 2000', '4.90', byLibrary('codec-openjpeg', 'J2KEncoder')],
]
