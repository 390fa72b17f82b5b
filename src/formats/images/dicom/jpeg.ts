// The decoders that Cornerstone uses: CharLS and OpenJPEG in WebAssembly, and one for lossless JPEG.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- ambient modules cannot be imported
/// <reference path="./libraries.d.ts" />
import { bytesOf } from '../../../scan/files.ts'
import { checkStream } from './jpeg-stream.ts'
import type { Decoder } from './pixels.ts'

/** The libraries would otherwise print their progress among a command's output. */
const SILENT = { print: () => undefined, printErr: () => undefined }

export async function lossless(): Promise<Decoder> {
  const library = await import('jpeg-lossless-decoder-js')
  return (packed, width, height) => {
    checkStream(packed, width, height)
    return bytesOf(new library.Decoder().decode(new Uint8Array(packed).buffer, 0, packed.length))
  }
}

export async function jpegLs(): Promise<Decoder> {
  const { default: start } = await import('@cornerstonejs/codec-charls/decodewasmjs')
  return through((await start(SILENT)).JpegLSDecoder)
}

export async function jpeg2000(): Promise<Decoder> {
  const { default: start } = await import('@cornerstonejs/codec-openjpeg/decodewasmjs')
  return through((await start(SILENT)).J2KDecoder)
}

function through(Codec: new () => CornerstoneDecoder): Decoder {
  return (packed, width, height) => {
    checkStream(packed, width, height)
    const codec = new Codec()
    try {
      codec.getEncodedBuffer(packed.length).set(packed)
      codec.decode()
      return new Uint8Array(codec.getDecodedBuffer())
    } finally {
      codec.delete()
    }
  }
}
