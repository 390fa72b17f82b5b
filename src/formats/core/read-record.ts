// The samples of any one record.
import { addRotated, applyPhaseRamp, type ComplexArray } from '../../numerics/complex.ts'
import type { Span } from '../../numerics/fft/line-plan.ts'
import { numberReader, sampleBytes } from '../../scan/numbers.ts'
import { receiverReader, reverseSamples } from '../../scan/receiver.ts'
import type { RawScan, SamplesInFile } from './raw-scan.ts'
import { keptSamples, type Records } from './records.ts'

export type RecordReader = (record: number, coil: number) => ComplexArray

/** The kx of a record's kept samples, once its centre is settled. */
export function spanOf(records: Records, r: number): Span {
  const { samples, discardBefore, discardAfter, centreSample, reversed } = records
  return {
    first: reversed[r]
      ? centreSample[r] - (samples[r] - discardAfter[r] - 1)
      : discardBefore[r] - centreSample[r],
    count: keptSamples(records, r),
  }
}

/** The byte at which a coil's vector starts. A receiver finds the coil within the record's payload. */
export function offsetOf(records: Records, stored: SamplesInFile, r: number, coil: number): number {
  if (stored.offsets) return stored.offsets[records.offset[r] + coil]
  if (stored.receiver) return records.offset[r]
  const stride = records.coilStride[r] || records.samples[r] * sampleBytes(stored.numbers)
  return records.offset[r] + coil * stride
}

export function hasSamples({ samples }: RawScan): boolean {
  return samples.kind === 'decoded' || samples.source !== undefined
}

/** False for a record that reaches past the end of its file. */
export function isInFile({ records, samples: stored }: RawScan, r: number): boolean {
  if (stored.kind === 'decoded') return true
  if (!stored.source) return false
  const { samples, coils } = records
  const bytes = stored.receiver
    ? stored.receiver.packedBytes[r] || 4 * samples[r] * coils[r]
    : samples[r] * sampleBytes(stored.numbers)
  const last = stored.source.size - bytes
  const { offsets } = stored
  if (!offsets) return records.offset[r] >= 0 && offsetOf(records, stored, r, coils[r] - 1) <= last
  for (let i = records.offset[r], end = i + coils[r]; i < end; i++)
    if (!(offsets[i] >= 0 && offsets[i] <= last)) return false
  return true
}

/** Reads a copy of all of a record's samples, in the order stored. */
export function storedReader({ records, samples: stored }: RawScan): RecordReader {
  if (stored.kind === 'decoded') return (r, coil) => stored.read(r, coil).slice()
  const { source, receiver, numbers, coilFactors } = stored
  const decode = source && receiver && receiverReader(receiver, source)
  const readNumbers = source && numberReader(source, numbers)
  return (r, coil) => {
    const values = new Float32Array(2 * records.samples[r])
    const offset = offsetOf(records, stored, r, coil)
    if (decode) decode(offset, r, coil, values)
    else readNumbers?.(offset, values)
    if (!coilFactors) return values
    const scaled = new Float32Array(values.length)
    addRotated(scaled, 0, values, coilFactors[2 * coil], coilFactors[2 * coil + 1])
    return scaled
  }
}

/** Reads the kept samples in rising kx, without the record's phase. */
export function risingReader(raw: RawScan): RecordReader {
  const { samples, discardBefore, discardAfter, reversed } = raw.records
  const read = storedReader(raw)
  return (r, coil) => {
    const kept = read(r, coil).subarray(2 * discardBefore[r], 2 * (samples[r] - discardAfter[r]))
    if (reversed[r]) reverseSamples(kept)
    return kept
  }
}

/** Applies the record's phase to a row that starts at kx = `first`, in place. */
export function withPhase(
  { phaseRad, phaseStepRad }: Records,
  r: number,
  first: number,
  row: ComplexArray,
): ComplexArray {
  if (phaseRad[r] !== 0 || phaseStepRad[r] !== 0)
    applyPhaseRamp(row, phaseRad[r] + first * phaseStepRad[r], phaseStepRad[r])
  return row
}
