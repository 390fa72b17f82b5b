// Two ways to bring profiles to the readout's transform. Vectors of plain floats go in just as the
// file holds them, and the transform itself turns and centres them, which spares a pass over each.
import { addRotated, applyPhaseRamp, type ComplexArray } from '../../numerics/complex.ts'
import type { AxisStep } from '../../numerics/fft/fourier.ts'
import { bytesOf, type Files } from '../../scan/files.ts'
import { holdsPlainFloats, sampleReader } from '../../scan/samples.ts'
import type { CartesianScan, FileStorage, RowLayout, Scan } from '../../scan/scan.ts'
import { toPixels } from './geometry.ts'

export interface RowSource {
  transform: AxisStep
  /** Complex values in each row. */
  samples: number
  /** Fills `rows` from neighbouring coils, and returns the phase that they still lack. */
  read(profile: number, firstCoil: number, rampRad: number, rows: ComplexArray): number
}

/** Returns the source for a profile. Profiles that can share a transform get the same object. */
export function rowSources(
  scan: CartesianScan,
  files: Files,
  width: number,
): (profile: number) => RowSource {
  const { storage } = scan
  if (storage.kind !== 'file' || !holdsPlainFloats(storage) || width === 1) {
    const source = convertedRows(scan, files, width)
    return () => source
  }
  const known = new Map<number, RowSource>()
  const patched = new Set(scan.patches?.map(({ profile }) => profile))
  let converted: RowSource | undefined
  return (profile) => {
    if (patched.has(profile)) return (converted ??= convertedRows(scan, files, width))
    const layout = storage.layoutOfProfile[profile]
    const source =
      known.get(layout) ?? storedRows(scan, storage, storage.layouts[layout], files, width)
    known.set(layout, source)
    return source
  }
}

function convertedRows(scan: CartesianScan, files: Files, width: number): RowSource {
  const {
    samples,
    axes: [x],
  } = scan
  const readOne = sampleReader(scan, files)
  const read: RowSource['read'] = (profile, firstCoil, rampRad, rows) => {
    for (let n = 0; 2 * samples * n < rows.length; n++) {
      const row = rows.subarray(2 * samples * n, 2 * samples * (n + 1))
      readOne(profile, firstCoil + n, row)
      if (rampRad !== 0) applyPhaseRamp(row, rampRad * x.first, rampRad)
    }
    return 0
  }
  return { transform: toPixels(x, width), samples, read }
}

function storedRows(
  scan: CartesianScan,
  storage: FileStorage,
  layout: RowLayout,
  files: Files,
  width: number,
): RowSource {
  const [x] = scan.axes
  const { count, step, phaseStepRad } = layout
  const firstK = x.first + layout.start
  const plain = toPixels(x, width)
  const transform: AxisStep =
    typeof plain === 'number'
      ? plain
      : {
          ...plain,
          sign: step,
          from: {
            first: step * firstK,
            count,
            phaseStepRad,
            weights: Array.from(
              { length: count },
              (_, n) => plain.from.weights?.[layout.start + step * n] ?? 1,
            ),
          },
        }
  const readVectors = mixing(scan, vectorReader(scan, storage, count, files), count)
  const read: RowSource['read'] = (profile, firstCoil, rampRad, rows) => {
    readVectors(profile, firstCoil, rows)
    for (let at = 0; rampRad !== 0 && at < rows.length; at += 2 * count)
      applyPhaseRamp(rows.subarray(at, at + 2 * count), rampRad * firstK, rampRad * step)
    return storage.phaseRadOfProfile[profile]
  }
  return { transform, samples: count, read }
}

type VectorReader = (profile: number, firstCoil: number, rows: ComplexArray) => void

/** Vectors that follow one another in the file are read in one go. */
export function vectorReader(
  { coils, coilChoice }: Scan,
  { path, offsets }: FileStorage,
  samples: number,
  files: Files,
): VectorReader {
  const source = files.open(path)
  const size = 8 * samples
  const stored = coilChoice?.stored ?? coils
  return (profile, firstCoil, rows) => {
    const offsetOf = (n: number): number =>
      offsets[profile * stored + (coilChoice?.kept[firstCoil + n] ?? firstCoil + n)]
    const bytes = bytesOf(rows)
    for (let first = 0, end = 1; first * size < bytes.length; first = end++) {
      while (end * size < bytes.length && offsetOf(end) === offsetOf(end - 1) + size) end++
      source.readInto(bytes.subarray(first * size, end * size), offsetOf(first))
    }
  }
}

function mixing(
  { coils, coilMixing }: CartesianScan,
  read: VectorReader,
  samples: number,
): VectorReader {
  if (!coilMixing) return read
  const all = new Float32Array(2 * samples * coils)
  const stored = Array.from({ length: coils }, (_, coil) =>
    all.subarray(2 * samples * coil, 2 * samples * (coil + 1)),
  )
  return (profile, firstCoil, rows) => {
    read(profile, 0, all)
    rows.fill(0)
    for (let n = 0; 2 * samples * n < rows.length; n++) {
      for (let other = 0, at = 2 * (firstCoil + n) * coils; other < coils; other++, at += 2)
        if (coilMixing[at] !== 0 || coilMixing[at + 1] !== 0)
          addRotated(rows, samples * n, stored[other], coilMixing[at], coilMixing[at + 1])
    }
  }
}
