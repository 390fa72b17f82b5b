import { InputError } from '../scan/input-error.ts'
import { ask } from '../scan/remedy.ts'
import type { Scan } from '../scan/scan.ts'

/**
 * Each profile's time from the first: the scan's own stamps, or excitation·TR. Undefined with
 * neither.
 */
export function profileTimesS({ profiles, repetitionS, timesS }: Scan): Float64Array | undefined {
  if (timesS || repetitionS === undefined) return timesS
  return new Float64Array(profiles.excitation).map((n) => n * repetitionS)
}

/**
 * The `profileTimesS` of a scan that must have them. If it has none, the error says how to give
 * them.
 */
export function requireTimesS(scan: Scan): Float64Array {
  const timesS = profileTimesS(scan)
  if (timesS) return timesS
  throw new InputError(
    `${scan.name} holds no timing, so its profiles cannot be placed on a clock.`,
    'Give the length of the scan with --duration S, or the repetition time with --tr MS.',
    ask('duration', 'tr'),
  )
}
