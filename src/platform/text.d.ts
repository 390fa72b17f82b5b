// Globals that Node and browsers share, declared here so that `src` needs the typings of neither.
declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean })
  decode(bytes: Uint8Array): string
}
declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>
}
declare function atob(base64: string): string
declare function btoa(binary: string): string
