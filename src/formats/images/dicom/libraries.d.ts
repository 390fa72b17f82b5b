// These libraries ship no types.

interface CornerstoneDecoder {
  getEncodedBuffer(bytes: number): Uint8Array
  decode(): void
  getDecodedBuffer(): Uint8Array
  delete(): void
}

declare module '@cornerstonejs/codec-charls/decodewasmjs' {
  export default function start(
    options: object,
  ): Promise<{ JpegLSDecoder: new () => CornerstoneDecoder }>
}

declare module '@cornerstonejs/codec-openjpeg/decodewasmjs' {
  export default function start(
    options: object,
  ): Promise<{ J2KDecoder: new () => CornerstoneDecoder }>
}

declare module 'jpeg-lossless-decoder-js' {
  export class Decoder {
    decode(buffer: ArrayBuffer, offset: number, length: number): Uint8Array | Uint16Array
  }
}
