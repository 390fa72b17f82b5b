import { totalmem } from 'node:os'
import { InputError } from '../src/scan/input-error.ts'

const CACHE_BYTES = 2e9
/** All of a process's typed arrays come from one pool of this size in Chromium's allocator. */
const ELECTRON_BYTES = 16e9

export function cacheLimitBytes(): number {
  return bytesIn('STILLSCAN_CACHE_MB') ?? CACHE_BYTES
}

/**
 * The machine's memory, or the share that a container or a cluster's scheduler allows.
 * `isElectrons` says that only Electron keeps it from being more.
 */
export function memoryLimit(): { bytes: number; isElectrons: boolean } {
  const bytes =
    bytesIn('STILLSCAN_MEMORY_MB') ?? Math.min(totalmem(), process.constrainedMemory() || Infinity)
  const isElectrons = 'electron' in process.versions && bytes > ELECTRON_BYTES
  return { bytes: isElectrons ? ELECTRON_BYTES : bytes, isElectrons }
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
