import { totalmem } from 'node:os'
import { InputError } from '../src/scan/input-error.ts'

const CACHE_BYTES = 2e9

export function cacheLimitBytes(): number {
  return bytesIn('STILLSCAN_CACHE_MB') ?? CACHE_BYTES
}

/** The machine's memory, or the share that a container or a cluster's scheduler allows. */
export function memoryLimitBytes(): number {
  return (
    bytesIn('STILLSCAN_MEMORY_MB') ?? Math.min(totalmem(), process.constrainedMemory() || Infinity)
  )
}

function bytesIn(variable: string): number | undefined {
  const text = process.env[variable]?.trim()
  if (!text) return undefined
  if (Number(text) >= 0) return 1e6 * Number(text)
  throw new InputError(
    `${variable} is "${text}", which is no number of megabytes.`,
    'Correct it, or unset it.',
  )
}
