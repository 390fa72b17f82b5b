// The one pass over every sample. A line that is quiet throughout holds no spike that matters.
import { Workspace } from '../../numerics/kernels/workspace.ts'
import { vectorReader } from '../../recon/cartesian/row-sources.ts'
import type { Files } from '../../scan/files.ts'
import { holdsPlainFloats, sampleReader } from '../../scan/samples.ts'
import type { Scan } from '../../scan/scan.ts'
import { defineTask } from '../../work/task.ts'

/** Well within float32's range. Samples whose squares leave it are scanned again in float64. */
const SURE_POWERS = { from: 1e-30, to: 1e30 }

/** The largest magnitude in each profile from `first` up to `end`, over its samples and coils. */
export const peaksTask = defineTask(
  'spike-peaks',
  ({ scan, first, end }: { scan: Scan; first: number; end: number }, { files, progress }) => {
    const space = new Workspace()
    const length = 2 * scan.samples * scan.coils
    const address = space.allocate(4 * length)
    const read = unorderedReader(scan, files, space.floats(address, length))
    return Float64Array.from({ length: end - first }, (_, i) => {
      if (i % 256 === 0) progress('', 0)
      const values = read(first + i)
      const whole = (values.length >> 3) << 2
      const power = space.kernels.largestPower(address, whole)
      return power > SURE_POWERS.from && power < SURE_POWERS.to
        ? Math.max(Math.sqrt(power), largestMagnitude(values.subarray(2 * whole)))
        : largestMagnitude(values)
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
function unorderedReader(
  scan: Scan,
  files: Files,
  rows: Float32Array,
): (profile: number) => Float32Array {
  const { storage, coils, samples } = scan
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
