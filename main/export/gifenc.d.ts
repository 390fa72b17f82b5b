// The part of gifenc that is used. It ships no typings.
declare module 'gifenc/dist/gifenc.js' {
  type Palette = number[][]
  interface FrameOptions {
    palette: Palette
    /** In milliseconds. */
    delay: number
    transparent: boolean
    transparentIndex: number
    dispose: number
  }
  const gifenc: {
    GIFEncoder(): {
      writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void
      finish(): void
      bytes(): Uint8Array
    }
    quantize(rgba: Uint8Array, colours: number): Palette
    applyPalette(rgba: Uint8Array, palette: Palette): Uint8Array
  }
  export = gifenc
}
