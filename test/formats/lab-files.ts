// A .lab, .raw and .sin, with each of the scanner's corrections left to be applied.
import { range } from '../../src/numerics/statistics.ts'
import { indicesOf, times, turn, type Complex, type TestAxis } from './philips-files.ts'

export const SECRET = 'Patient name: Nobody Inparticular'

export interface TestLabel {
  control?: number
  /** Sixteen-bit fields, by their byte. */
  words?: Record<number, number>
  reversed?: boolean
  clockMs?: number
  /** For each channel, as they should be after the corrections. */
  channels?: Complex[][]
  floats?: number[]
}

export const WORD = {
  dynamic: 28,
  echo: 32,
  location: 34,
  line: 42,
  partition: 44,
  spinEcho: 48,
  gradientEcho: 50,
}
const GAINS = [turn(0), turn(-0.1, 1.6)]
const FEAR = 0.1

/** Chunks of 50 values, written last to first. */
function pack(values: number[]): Uint8Array {
  const chunks = range(Math.ceil(values.length / 50)).map((n) => {
    const own = values.slice(50 * n, 50 * n + 50)
    let bits = ''
    const put = (value: number, width: number) =>
      (bits += BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0'))
    for (let at = 0; at < own.length; at += 16) {
      const group = own.slice(at, at + 16)
      const width = 33 - Math.clz32(Math.max(...group.map(Math.abs)))
      put(width, 5)
      put(0, 5)
      for (const value of group) put(value, width)
    }
    const words = bits.match(/.{1,32}/g)!.map((word) => parseInt(word.padEnd(32, '0'), 2))
    return [4 * own.length + 2 ** 16 * 4 * words.length, 200 * n, ...words]
  })
  return new Uint8Array(Uint32Array.from([...chunks.reverse().flat(), 0, 0]).buffer)
}

export function sinLines(axes: TestAxis[], more: Record<string, number | number[]> = {}): string[] {
  const facts = {
    encoding_dimensions: axes[2].bins > 1 ? 3 : 2,
    recon_resolutions: axes.map(({ pixels }) => pixels),
    min_encoding_numbers: axes.map((axis) => indicesOf(axis)[0]),
    max_encoding_numbers: axes.map((axis) => indicesOf(axis).at(-1)),
    oversample_factors: axes.map(({ bins, pixels }) => bins / pixels),
    spectrum_origins: axes.map(({ firstBin, pixels }) => firstBin + (pixels >> 1)),
    voxel_sizes: [2, 2, 5],
    repetition_times: 10,
    relative_fear_bandwidth: FEAR,
    enable_pda: 1,
    pda_ampl_factors: GAINS.flat(),
    ...more,
  }
  return Object.entries(facts).map(
    ([key, values]) => ` 01 00 00: ${key.padEnd(28)} : ${[values].flat().join('   ')}`,
  )
}

export function labFiles(format: 0 | 6, sin: string[], labels: TestLabel[]) {
  const normalisation = format === 0 ? 30 : 0.01
  const payloads: Uint8Array[] = [new Uint8Array(512)]
  const encoded = [{ control: 29 }, ...labels, { control: 8 }, ...labels].map(
    (label: TestLabel, n) => {
      const [random, gain, quarters] = [(n * 24631) % 65536, n % 2, 2 * (n % 3 ? 0 : 1)]
      const randomRad =
        2 *
        Math.PI *
        (format === 0 ? random / 65535 : (random > 32767 ? random - 65536 : random) / 65534)
      const undo = turn(
        -Math.atan2(GAINS[gain][1], GAINS[gain][0]) + (quarters * Math.PI) / 2,
        1e4 / normalisation / Math.hypot(...GAINS[gain]),
      )
      const integers = (label.channels ?? []).flatMap((samples) =>
        (label.reversed ? samples.toReversed() : samples).flatMap((value, i) => {
          const pair = times(
            times(value, undo),
            turn(randomRad * (format === 0 ? 1 : 1 + FEAR * i)),
          ).map(Math.round)
          return format === 0 ? pair : pair.reverse()
        }),
      )
      const isPacked = format === 6 && integers.length > 0
      const payload = isPacked
        ? pack(integers)
        : new Uint8Array(
            (label.floats ? Float32Array.from(label.floats) : Int16Array.from(integers)).buffer,
          )
      if (n <= labels.length) payloads.push(payload)
      const bytes = Buffer.alloc(64)
      bytes.writeUInt32LE(isPacked ? 4 * integers.length : payload.length, 0)
      bytes.writeUInt32LE(isPacked ? payload.length : 12345, 4)
      bytes.writeFloatLE(normalisation, 8)
      bytes.set(
        [
          0x01,
          0x7f,
          label.control ?? 0,
          0,
          quarters,
          Number(label.reversed ?? 0),
          gain,
          label.channels ? format : 1,
        ],
        14,
      )
      for (const [at, value] of Object.entries({ 54: random, ...label.words }))
        bytes.writeUInt16LE(value, Number(at))
      bytes.writeUInt32LE(label.clockMs ?? 0, 56)
      return bytes
    },
  )
  const channels = labels.find((label) => label.channels)!.channels!.length
  return {
    'scan.lab': Buffer.concat(encoded),
    'scan.raw': Buffer.concat([...payloads, Buffer.from(SECRET)]),
    'scan.sin': [
      ...sin,
      ` 01 00 00: nr_measured_channels : ${channels}`,
      ` 00 00 00: scan_name : ${SECRET}`,
    ].join('\r\n'),
  }
}
