import type { Files } from '../scan/files.ts'
import { checkBytes } from '../scan/limits.ts'
import { sampleReader } from '../scan/samples.ts'
import type { Scan } from '../scan/scan.ts'

type RowFiller = (profile: number, coil: number, row: Float32Array) => void

/** A scan's samples as [coil, profile, sample], each row written by `fill`. */
export function gatherRows(
  scan: Pick<Scan, 'name' | 'coils' | 'samples'> & { profiles: { count: number } },
  fill: RowFiller,
): Float32Array {
  const { coils, profiles } = scan
  const length = 2 * scan.samples
  checkBytes(`The samples of ${scan.name}`, 4 * length * coils * profiles.count)
  const values = new Float32Array(length * coils * profiles.count)
  for (let profile = 0; profile < profiles.count; profile++) {
    for (let coil = 0; coil < coils; coil++) {
      const at = length * (coil * profiles.count + profile)
      fill(profile, coil, values.subarray(at, at + length))
    }
  }
  return values
}

/** The scan with its samples read once and corrected, for corrections that need a transform. */
export function correctedInMemory<Kind extends Scan>(
  scan: Kind,
  files: Files,
  correct: RowFiller,
): Kind {
  const read = sampleReader(scan, files)
  const values = gatherRows(scan, (profile, coil, row) => {
    read(profile, coil, row)
    correct(profile, coil, row)
  })
  return { ...scan, storage: { kind: 'memory', values } }
}
