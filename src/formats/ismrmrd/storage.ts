// The samples stay in the file unless they need a correction, or a scale to keep float32 in range.
import { scale, typicalScale } from '../../numerics/complex.ts'
import { sum } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import type { FileStorage, RowLayout, Scan } from '../../scan/scan.ts'
import { gatherRows } from '../in-memory.ts'
import { coilOf } from './acquisitions.ts'
import type { Imaging } from './labelled.ts'
import { AS_STORED, isReversed, type Readouts } from './readouts.ts'

const PROBES = 32
const SAFE_POWER_OF_TWO = 26

/** `starts` is where each acquisition begins within a row of `samples`. */
export function storeSamples(
  imaging: Imaging,
  readouts: Readouts,
  samples: number,
  starts: number[],
): Pick<Scan, 'storage' | 'scale' | 'noise'> {
  const { acquisitions, base } = imaging
  const probes = acquisitions.filter((_, i) => i % Math.ceil(acquisitions.length / PROBES) === 0)
  const isInRange =
    Math.abs(Math.log2(typicalScale(probes.map((record) => coilOf(record, 0))))) <=
    SAFE_POWER_OF_TWO
  if (readouts === AS_STORED && acquisitions[0].data.offset !== undefined && isInRange)
    return { storage: inFile(imaging, starts), scale: 1, noise: base.noise }
  const values = gatherRows({ ...base, samples }, (profile, coil, row) =>
    row.set(readouts.read(acquisitions[profile], coil), 2 * starts[profile]),
  )
  if (!Number.isFinite(sum(values)))
    throw new InputError(
      `${base.name} holds samples that are not finite.`,
      'Convert the scan again.',
    )
  const size = typicalScale([values])
  return {
    storage: { kind: 'memory', values: scale(values, 1 / size) },
    scale: size,
    noise: base.noise?.map((noise) => scale(noise, 1 / size)),
  }
}

function inFile({ acquisitions, path, base: { coils } }: Imaging, starts: number[]): FileStorage {
  const layouts: RowLayout[] = []
  const indices = new Map<string, number>()
  const offsets = new Float64Array(acquisitions.length * coils)
  const layoutOfProfile = Uint32Array.from(acquisitions, (record, p) => {
    const { count } = AS_STORED.spanOf(record)
    const backwards = isReversed(record)
    const skipped = backwards ? record.discardAfter : record.discardBefore
    for (let coil = 0; coil < coils; coil++)
      offsets[p * coils + coil] =
        (record.data.offset ?? NaN) + 8 * (coil * record.samples + skipped)
    const key = [count, starts[p], backwards].join()
    const index =
      indices.get(key) ??
      layouts.push({
        count,
        start: starts[p] + (backwards ? count - 1 : 0),
        step: backwards ? -1 : 1,
        phaseStepRad: 0,
      }) - 1
    indices.set(key, index)
    return index
  })
  return {
    kind: 'file',
    path,
    offsets,
    layouts,
    layoutOfProfile,
    phaseRadOfProfile: new Float32Array(acquisitions.length),
  }
}
