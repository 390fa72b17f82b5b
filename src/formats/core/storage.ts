// The samples stay in their file unless they cannot be read in place.
import { scale, typicalScale } from '../../numerics/complex.ts'
import type { Span } from '../../numerics/fft/line-plan.ts'
import { modulo, range, sum } from '../../numerics/statistics.ts'
import { filterEcho, type EchoFilter } from '../../scan/echo-filter.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { sampleBytes } from '../../scan/numbers.ts'
import { receiverOfProfiles } from '../../scan/receiver.ts'
import type { FileStorage, RowLayout, Scan } from '../../scan/scan.ts'
import { gatherRows } from '../in-memory.ts'
import type { RawScan, SamplesInFile } from './raw-scan.ts'
import { offsetOf, risingReader, spanOf, withPhase } from './read-record.ts'
import { keptSamples } from './records.ts'

/** Records as evenly spaced samples in rising kx, where that takes more than a reversal. */
export interface Resampled {
  spanOf(record: number): Span
  filterOf(record: number): EchoFilter
}

export type Stored = Pick<Scan, 'storage' | 'scale'>

const PROBES = 8
/** Squares and sums of values within 2^±26 stay in float32's range. */
const SAFE_POWER_OF_TWO = 26

/** Each listed record becomes a row that covers the kx of `row`. */
export function storeSamples(
  raw: RawScan,
  list: number[],
  row: Span | 'own',
  resampled?: Resampled,
): Stored {
  const { name, records, samples: stored } = raw
  const span = resampled?.spanOf ?? ((r: number): Span => spanOf(records, r))
  const startOf = (r: number): number => (row === 'own' ? 0 : span(r).first - row.first)
  if (stored.kind === 'file') return inFile(raw, stored, list, startOf, resampled)
  const read = risingReader(raw)
  const shape = {
    name,
    coils: records.coils[list[0]],
    samples: (row === 'own' ? span(list[0]) : row).count,
    profiles: { count: list.length },
  }
  const values = gatherRows(shape, (p, coil, target) => {
    const r = list[p]
    const even = filterEcho(resampled?.filterOf(r) ?? {}, read(r, coil))
    target.set(withPhase(records, r, span(r).first, even), 2 * startOf(r))
  })
  if (!Number.isFinite(sum(values)))
    throw new InputError(`${name} holds samples that are not finite.`, 'Convert the scan again.')
  const size = typicalScale([values])
  return { storage: { kind: 'memory', values: scale(values, 1 / size) }, scale: size }
}

function inFile(
  raw: RawScan,
  stored: SamplesInFile,
  list: number[],
  startOf: (record: number) => number,
  resampled: Resampled | undefined,
): Stored {
  const { name, records } = raw
  const { reversed, discardBefore, phaseRad, phaseStepRad } = records
  const coils = records.coils[list[0]]
  checkBytes(`The profiles of ${name}`, 8 * list.length * coils)
  const storage: FileStorage = {
    kind: 'file',
    path: stored.source?.path ?? '',
    offsets: new Float64Array(list.length * coils),
    layouts: [],
    layoutOfProfile: new Uint32Array(list.length),
    phaseRadOfProfile: new Float32Array(list.length),
    numbers: stored.numbers,
    receiver: stored.receiver && receiverOfProfiles(stored.receiver, list),
  }
  const indices = new Map<string, number>()
  const parts = new Map<unknown, number>()
  const numberOf = (part: unknown): number =>
    parts.get(part) ?? parts.set(part, parts.size).size - 1
  list.forEach((r, p) => {
    const skipped = discardBefore[r] * sampleBytes(stored.numbers)
    const at = records.offset[r]
    if (stored.offsets && skipped === 0)
      storage.offsets.set(stored.offsets.subarray(at, at + coils), p * coils)
    else
      for (let coil = 0; coil < coils; coil++)
        storage.offsets[p * coils + coil] = offsetOf(records, stored, r, coil) + skipped
    const { first, count } = resampled?.spanOf(r) ?? spanOf(records, r)
    const [step, end] = reversed[r] && !resampled ? ([-1, count - 1] as const) : ([1, 0] as const)
    const layout: RowLayout = {
      count,
      start: startOf(r) + end,
      step,
      phaseStepRad: step * phaseStepRad[r] || 0,
    }
    if (resampled)
      layout.echo = {
        ...resampled.filterOf(r),
        samples: keptSamples(records, r),
        isReversed: reversed[r] === 1,
      }
    // As a rule a record is laid out as the one before it.
    const last = storage.layouts.at(p > 0 ? storage.layoutOfProfile[p - 1] : 0)
    if (last && !resampled && isAlike(last, layout))
      storage.layoutOfProfile[p] = storage.layoutOfProfile[p - 1]
    else {
      const filter = Object.values(layout.echo ?? {})
        .map(numberOf)
        .join()
      const key = `${count} ${layout.start} ${step} ${layout.phaseStepRad} ${filter}`
      if (!indices.has(key)) indices.set(key, storage.layouts.push(layout) - 1)
      storage.layoutOfProfile[p] = indices.get(key) ?? 0
    }
    const angleRad = phaseRad[r] + (first + end) * phaseStepRad[r]
    storage.phaseRadOfProfile[p] = modulo(angleRad + Math.PI, 2 * Math.PI) - Math.PI
  })
  const size = stored.source && !stored.receiver ? unsafeScale(raw, list) : 1
  const factors =
    stored.coilFactors ?? (size === 1 ? undefined : range(coils).flatMap(() => [1, 0]))
  return { storage: { ...storage, coilFactors: factors?.map((part) => part / size) }, scale: size }
}

function isAlike(a: RowLayout, b: RowLayout): boolean {
  return (
    a.count === b.count &&
    a.start === b.start &&
    a.step === b.step &&
    a.phaseStepRad === b.phaseStepRad
  )
}

/** The size of the samples if it is far from 1, and otherwise 1. */
function unsafeScale(raw: RawScan, list: number[]): number {
  const read = risingReader(raw)
  const probes = list.filter((_, p) => p % Math.ceil(list.length / PROBES) === 0)
  const size = typicalScale(probes.map((r) => read(r, 0)))
  return Math.abs(Math.log2(size)) > SAFE_POWER_OF_TWO && Number.isFinite(size) ? size : 1
}
