// Cartesian k-space as other tools index it: from 0, with k = 0 at ⌊period/2⌋.
import { modulo } from '../../numerics/statistics.ts'
import type { SampleReader } from '../../scan/samples.ts'
import type { CartesianScan, EncodedAxis } from '../../scan/scan.ts'

/** k = period/2 is the same frequency as −period/2, and takes its place. */
export function centredPlace({ period }: EncodedAxis, k: number): number {
  return modulo(k + (period >> 1), period)
}

/** Fills rows of the readout's whole period, with zeros where nothing was sampled. */
export function paddedReader(scan: CartesianScan, read: SampleReader): SampleReader {
  const [x] = scan.axes
  const stored = new Float32Array(2 * scan.samples)
  const places = Uint32Array.from(
    { length: scan.samples },
    (_, n) => 2 * centredPlace(x, x.first + n),
  )
  return (profile, coil, row) => {
    read(profile, coil, stored)
    row.fill(0)
    for (let n = 0; n < places.length; n++) {
      row[places[n]] += stored[2 * n]
      row[places[n] + 1] += stored[2 * n + 1]
    }
  }
}
