import { createHash } from 'node:crypto'
import { readBytes, type Files } from '../src/scan/files.ts'

const BLOCKS = 64
const BLOCK_BYTES = 2 ** 16

/** The SHA-256 of a value's JSON, as the first `digits` of its 64 hexadecimal digits. */
export function digestOf(value: unknown, digits = 32): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, digits)
}

/**
 * Tells scans apart by content, wherever they lie and whatever they are called. Each file gives its
 * size and 4 MiB in evenly spread blocks, which is all of a small file.
 */
export function fingerprintOf(paths: readonly string[], files: Files): string {
  const digests = paths.map((path) => {
    const source = files.open(path)
    const hash = createHash('sha256').update(String(source.size))
    const step = Math.max(BLOCK_BYTES, (source.size - BLOCK_BYTES) / (BLOCKS - 1))
    for (let block = 0; block < BLOCKS; block++)
      hash.update(readBytes(source, Math.min(source.size, Math.round(block * step)), BLOCK_BYTES))
    return hash.digest('hex')
  })
  return createHash('sha256').update(digests.sort().join()).digest('hex').slice(0, 32)
}
