// Integers as a Philips receiver wrote them, and the corrections that make them samples.
import { viewOf, type ByteSource } from './files.ts'
import { InputError } from './input-error.ts'
import { unpackIntegers } from './packed-integers.ts'

export interface ReceiverChannel {
  /** Complex, one for each gain index; empty where the receiver has one gain. */
  gains: number[]
  /** Rising levels, each followed by its complex factor; empty where the receiver is linear. */
  nonLinearity: number[]
}

/** One entry for each profile, whose payload holds one whole channel after another. */
export interface Receiver {
  channels: ReceiverChannel[]
  /** The length of a packed payload, or 0 for one of int16. */
  packedBytes: Uint32Array
  normalisation: Float32Array
  gainIndex: Uint8Array
  /** Sample n is multiplied by exp(i·(phaseRad + n·phaseStepRad)). */
  phaseRad: Float64Array
  phaseStepRad: Float64Array
  /** 1 where the samples were taken backwards. */
  reversed: Uint8Array
  /** 1 where the non-linearity is not to be corrected, as in noise. */
  isLinear: Uint8Array
}

/** The receiver of the listed profiles, in their order. */
export function receiverOfProfiles(receiver: Receiver, profiles: readonly number[]): Receiver {
  const of = (values: ArrayLike<number>): number[] => profiles.map((p) => values[p])
  return {
    channels: receiver.channels,
    packedBytes: Uint32Array.from(of(receiver.packedBytes)),
    normalisation: Float32Array.from(of(receiver.normalisation)),
    gainIndex: Uint8Array.from(of(receiver.gainIndex)),
    phaseRad: Float64Array.from(of(receiver.phaseRad)),
    phaseStepRad: Float64Array.from(of(receiver.phaseStepRad)),
    reversed: Uint8Array.from(of(receiver.reversed)),
    isLinear: Uint8Array.from(of(receiver.isLinear)),
  }
}

/** Fills `values` with one coil's complex samples, from the payload at `offset`. */
export type VectorReader = (
  offset: number,
  profile: number,
  coil: number,
  values: Float32Array,
) => void

const UNIT_NORMALISATION = 10000

export function receiverReader(receiver: Receiver, source: ByteSource): VectorReader {
  let buffer = new Uint8Array(0)
  const payload = (offset: number, length: number): DataView => {
    if (buffer.length < length) buffer = new Uint8Array(2 * length)
    const bytes = buffer.subarray(0, length)
    source.readInto(bytes, offset)
    return viewOf(bytes)
  }
  return (offset, profile, coil, values) => {
    const packedBytes = receiver.packedBytes[profile]
    if (packedBytes === 0) {
      const view = payload(offset + 2 * coil * values.length, 2 * values.length)
      for (let i = 0; i < values.length; i++) values[i] = view.getInt16(2 * i, true)
    } else if (!unpackIntegers(payload(offset, packedBytes), coil * values.length, values)) {
      throw new InputError(
        `${source.name} does not unpack at byte ${offset}. It is damaged, or belongs to another .lab.`,
        'Copy the .lab, .raw and .sin again.',
      )
    }
    correct(receiver, profile, receiver.channels[coil], values)
    if (receiver.reversed[profile]) reverseSamples(values)
  }
}

export function reverseSamples(values: Float32Array): void {
  values.reverse()
  for (let i = 0; i < values.length; i += 2) {
    const im = values[i]
    values[i] = values[i + 1]
    values[i + 1] = im
  }
}

function correct(
  receiver: Receiver,
  profile: number,
  { gains, nonLinearity }: ReceiverChannel,
  values: Float32Array,
): void {
  const normalisation = receiver.normalisation[profile]
  const gainRe = gains.at(2 * receiver.gainIndex[profile]) ?? 1
  const gainIm = gains.at(2 * receiver.gainIndex[profile] + 1) ?? 0
  const size = (Math.hypot(gainRe, gainIm) * normalisation) / UNIT_NORMALISATION
  const phaseRad = receiver.phaseRad[profile] + Math.atan2(gainIm, gainRe)
  const stepRe = Math.cos(receiver.phaseStepRad[profile]),
    stepIm = Math.sin(receiver.phaseStepRad[profile])
  // A packed pair has its imaginary part first.
  const real = receiver.packedBytes[profile] > 0 ? 1 : 0
  for (
    let i = 0, cos = size * Math.cos(phaseRad), sin = size * Math.sin(phaseRad);
    i < values.length;
    i += 2
  ) {
    const re = values[i + real],
      im = values[i + 1 - real]
    values[i] = re * cos - im * sin
    values[i + 1] = re * sin + im * cos
    if (nonLinearity.length > 0 && !receiver.isLinear[profile])
      linearise(values, i, nonLinearity, normalisation * Math.sqrt(re * re + im * im))
    const next = cos * stepRe - sin * stepIm
    sin = cos * stepIm + sin * stepRe
    cos = next
  }
}

/** The table is interpolated linearly, and held at its ends. */
function linearise(values: Float32Array, at: number, table: number[], level: number): void {
  let high = 0
  while (high + 3 < table.length && table[high] < level) high += 3
  const low = Math.max(0, high - 3)
  const share =
    level >= table[high] || high === 0 ? 1 : (level - table[low]) / (table[high] - table[low])
  const re = table[low + 1] + share * (table[high + 1] - table[low + 1])
  const im = table[low + 2] + share * (table[high + 2] - table[low + 2])
  const stored = values[at]
  values[at] = stored * re - values[at + 1] * im
  values[at + 1] = stored * im + values[at + 1] * re
}
