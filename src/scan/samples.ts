import { filterEcho } from './echo-filter.ts'
import type { Files } from './files.ts'
import { InputError } from './input-error.ts'
import { isPlainFloat, numberReader } from './numbers.ts'
import { receiverReader, reverseSamples } from './receiver.ts'
import type { FileStorage, Patch, Scan } from './scan.ts'

/** Writes one coil's complex samples of one profile to `row`. */
export type SampleReader = (profile: number, coil: number, row: Float32Array) => void

export function sampleReader(scan: Scan, files: Files): SampleReader {
  const { coilChoice, coilMixing, patches } = scan
  const stored = storedReader({ ...scan, coils: coilChoice?.stored ?? scan.coils }, files)
  const chosen: SampleReader = coilChoice
    ? (profile, coil, row) => stored(profile, coilChoice.kept[coil], row)
    : stored
  const read = patches ? patchingReader(chosen, patches) : chosen
  return coilMixing ? mixingReader(read, coilMixing, scan) : read
}

function patchingReader(read: SampleReader, patches: readonly Patch[]): SampleReader {
  const byProfile = Map.groupBy(patches, ({ profile }) => profile)
  return (profile, coil, row) => {
    read(profile, coil, row)
    for (const { sample, values } of byProfile.get(profile) ?? [])
      row.set(values.slice(2 * coil, 2 * coil + 2), 2 * sample)
  }
}

function storedReader(scan: Scan, files: Files): SampleReader {
  const { storage, samples, profiles } = scan
  const read: SampleReader =
    storage.kind === 'file'
      ? fileReader(storage, scan.coils, files)
      : (profile, coil, row) => {
          const at = 2 * samples * (coil * profiles.count + profile)
          row.set(storage.values.subarray(at, at + 2 * samples))
        }
  return read
}

/** One coil's samples of the listed profiles, one after another. */
export function readProfiles(
  scan: Scan,
  read: SampleReader,
  profiles: ArrayLike<number>,
  coil: number,
): Float32Array {
  const length = 2 * scan.samples
  const values = new Float32Array(length * profiles.length)
  for (let i = 0; i < profiles.length; i++)
    read(profiles[i], coil, values.subarray(i * length, (i + 1) * length))
  return values
}

/** True if the file's bytes are the samples, but for the layout and a phase. */
export function holdsPlainFloats({
  receiver,
  numbers,
  coilFactors,
  layouts,
}: FileStorage): boolean {
  return !layouts[0]?.echo && !receiver && !coilFactors && isPlainFloat(numbers)
}

function fileReader(storage: FileStorage, coils: number, files: Files): SampleReader {
  const source = files.open(storage.path)
  const decode = storage.receiver && receiverReader(storage.receiver, source)
  const readNumbers = numberReader(source, storage.numbers)
  const buffers = new Map<string, { raw: Float32Array; ramp: Float64Array }>()
  const plans = storage.layouts.map((layout) => {
    const { count, phaseStepRad } = layout
    const samples = layout.echo?.samples ?? count
    const key = `${samples} ${count} ${phaseStepRad}`
    const own = buffers.get(key) ?? {
      raw: new Float32Array(2 * samples),
      ramp: new Float64Array(2 * count).map((_, i) =>
        (i % 2 ? Math.sin : Math.cos)((i >> 1) * phaseStepRad),
      ),
    }
    buffers.set(key, own)
    return { ...layout, ...own }
  })
  return (profile, coil, row) => {
    const { raw, ramp, start, step, echo } = plans[storage.layoutOfProfile[profile]]
    const offset = storage.offsets[profile * coils + coil]
    if (decode) decode(offset, profile, coil, raw)
    else readNumbers(offset, raw)
    if (echo?.isReversed) reverseSamples(raw)
    const stored = echo ? filterEcho(echo, raw) : raw
    if (stored.length < row.length) row.fill(0)
    const gainRe = storage.coilFactors?.[2 * coil] ?? 1,
      gainIm = storage.coilFactors?.[2 * coil + 1] ?? 0
    const turnRe = Math.cos(storage.phaseRadOfProfile[profile]),
      turnIm = Math.sin(storage.phaseRadOfProfile[profile])
    const cos = gainRe * turnRe - gainIm * turnIm,
      sin = gainRe * turnIm + gainIm * turnRe
    let total = 0
    for (let n = 0, at = 2 * start; n < stored.length; n += 2, at += 2 * step) {
      const re = stored[n] * ramp[n] - stored[n + 1] * ramp[n + 1]
      const im = stored[n] * ramp[n + 1] + stored[n + 1] * ramp[n]
      row[at] = re * cos - im * sin
      row[at + 1] = re * sin + im * cos
      total += re
    }
    if (!Number.isFinite(total)) {
      throw new InputError(
        `${source.name} holds values that are not finite, in profile ${profile} of coil ${coil}.`,
        'The file is damaged or belongs to another scan. Copy it again.',
      )
    }
  }
}

function mixingReader(
  read: SampleReader,
  mixing: Float32Array,
  { coils, samples }: Scan,
): SampleReader {
  const stored = new Float32Array(2 * samples)
  return (profile, coil, row) => {
    row.fill(0)
    for (let other = 0; other < coils; other++) {
      const re = mixing[2 * (coil * coils + other)],
        im = mixing[2 * (coil * coils + other) + 1]
      if (re === 0 && im === 0) continue
      read(profile, other, stored)
      for (let i = 0; i < stored.length; i += 2) {
        row[i] += re * stored[i] - im * stored[i + 1]
        row[i + 1] += re * stored[i + 1] + im * stored[i]
      }
    }
  }
}
