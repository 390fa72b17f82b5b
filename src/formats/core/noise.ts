import { scale } from '../../numerics/complex.ts'
import { range, sum } from '../../numerics/statistics.ts'
import { isUsable } from './choose.ts'
import type { RawScan } from './raw-scan.ts'
import { storedReader } from './read-record.ts'
import { KIND, recordsOfKind } from './records.ts'

const MOST_SAMPLES = 2 ** 16

/** Each coil's noise, brought to the bandwidth of the record `like`. */
export function noiseOf(raw: RawScan, like: number): Float32Array[] | undefined {
  const { coils, dwellS } = raw.records
  const read = storedReader(raw)
  const parts: Float32Array[][] = []
  let length = 0
  for (const r of recordsOfKind(raw.records, KIND.noise)) {
    if (length >= 2 * MOST_SAMPLES || coils[r] !== coils[like] || !isUsable(raw, r)) continue
    const factor = dwellS[r] > 0 && dwellS[like] > 0 ? Math.sqrt(dwellS[r] / dwellS[like]) : 1
    const part = range(coils[r]).map((coil) =>
      scale(read(r, coil).subarray(0, 2 * MOST_SAMPLES), factor),
    )
    if (!part.every((values) => Number.isFinite(sum(values)))) continue
    parts.push(part)
    length += part[0].length
  }
  if (length === 0) return undefined
  return range(coils[like]).map((coil) => {
    const noise = new Float32Array(length)
    let at = 0
    for (const part of parts) {
      noise.set(part[coil], at)
      at += part[coil].length
    }
    return noise
  })
}
