// The one pass over every sample. A line that is quiet throughout holds no spike that matters.
import { vectorReader } from '../../recon/cartesian/row-sources.ts'
import type { Files } from '../../scan/files.ts'
import { holdsPlainFloats, sampleReader } from '../../scan/samples.ts'
import type { Scan } from '../../scan/scan.ts'
import { defineTask } from '../../work/task.ts'

/** The largest magnitude in each profile from `first` up to `end`, over its samples and coils. */
export const peaksTask = defineTask(
  'spike-peaks',
  ({ scan, first, end }: { scan: Scan; first: number; end: number }, { files, progress }) => {
    const read = unorderedReader(scan, files)
    return Float64Array.from({ length: end - first }, (_, i) => {
      if (i % 256 === 0) progress('', 0)
      return largestMagnitude(read(first + i))
    })
  },
)

/** The size max |z| of the largest of some complex values. */
export function largestMagnitude(values: Float32Array): number {
  let largest = 0
  for (let i = 0; i < values.length; i += 2) {
    const power = values[i] * values[i] + values[i + 1] * values[i + 1]
    if (power > largest) largest = power
  }
  return Math.sqrt(largest)
}

/** Neither order nor phase matters to a peak, so plain floats are taken as the file holds them. */
function unorderedReader(scan: Scan, files: Files): (profile: number) => Float32Array {
  const { storage, coils, samples } = scan
  const rows = new Float32Array(2 * samples * coils)
  if (storage.kind === 'file' && holdsPlainFloats(storage) && !scan.patches) {
    const readers = storage.layouts.map(({ count }) => ({
      read: vectorReader(scan, storage, count, files),
      stored: rows.subarray(0, 2 * count * coils),
    }))
    return (profile) => {
      const { read, stored } = readers[storage.layoutOfProfile[profile]]
      read(profile, 0, stored)
      return stored
    }
  }
  const read = sampleReader(scan, files)
  return (profile) => {
    for (let coil = 0; coil < coils; coil++)
      read(profile, coil, rows.subarray(2 * samples * coil, 2 * samples * (coil + 1)))
    return rows
  }
}
