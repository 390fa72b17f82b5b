/** UTF-16 with or without its mark, else UTF-8, else the Windows code page. Numbers are ASCII in all. */
export function decodeText(bytes: Uint8Array): string {
  const head = bytes.subarray(0, 256)
  const hasZerosAt = (parity: number): boolean =>
    head.filter((byte, i) => byte === 0 && i % 2 === parity).length > head.length / 4
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || hasZerosAt(1))
    return new TextDecoder('utf-16le').decode(bytes)
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || hasZerosAt(0))
    return new TextDecoder('utf-16be').decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return new TextDecoder('windows-1252').decode(bytes)
  }
}
