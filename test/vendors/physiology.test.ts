import { describe, expect, it } from 'vitest'
import { range } from '../../src/numerics/statistics.ts'
import { traceAt } from '../../src/scan/trace.ts'
import { scanOf, traceOf } from '../formats/support.ts'
import { saved } from './support.ts'
import { packet, twixFile, words32 } from './twix-bytes.ts'
import { FIRST_TICK, measurement, plainLines } from './twix-scans.ts'

const belt = (ticks: number) => Math.round(2000 + 900 * Math.sin((ticks - FIRST_TICK) / 100))

/** Each packet has 100 ms: an ECG, and then five values of breathing. */
const WRITERS: Record<string, (start: number, values: number[]) => Buffer> = {
  'syngo MR E11': (start, values) =>
    words32(
      0,
      start,
      1,
      1000,
      0x01010000,
      500,
      7,
      7,
      0x01060000,
      200,
      ...values.map((value) => value + 2 ** 27),
      0x01ff0000,
    ),
  'syngo MR XA30': (start, values) =>
    words32(0, start, 1, 1000 + 2 ** 24, 0, 500, 7, 7, 5, 200, ...values, 0xffffffff),
  'syngo MR XA61'(start, values) {
    const head = Buffer.alloc(40)
    head.writeBigUInt64LE(BigInt(2500 * start), 8)
    const signal = (type: number, samples: number[]) => {
      const bytes = Buffer.alloc(44 + 4 * samples.length)
      bytes.set([type, 4, 4, 0, 0, 0, samples.length])
      bytes.writeUInt32LE(100_000 / samples.length, 8)
      samples.forEach((value, n) => bytes.writeFloatLE(value, 40 + 4 * n))
      return bytes
    }
    return Buffer.concat([head, signal(1, [7, 7]), signal(6, values)])
  },
}

function withBelt(SoftwareVersions: string, valueAt = belt) {
  const lines = plainLines().map((line, n) => ({ ...line, ticks: FIRST_TICK + 40 * n }))
  const scan = measurement(lines, { parameters: { SoftwareVersions } })
  const packetFrom = (start: number, name = 'PMUData', of = valueAt) =>
    packet(
      start + 40,
      name,
      WRITERS[SoftwareVersions](
        start,
        range(5).map((n) => of(start + 8 * n)),
      ),
    )
  const blocks = [
    packetFrom(FIRST_TICK, 'PMULearnPhase', (ticks) => ticks % 99),
    packet(FIRST_TICK, 'Other', Buffer.alloc(99, 255)),
    packetFrom(FIRST_TICK - 40),
    ...scan.blocks.flatMap((block, n) => [block, packetFrom(lines[n].ticks)]),
  ]
  return saved({ 'scan.dat': twixFile('vd', { ...scan, blocks }) })
}

describe('the physiology in a Siemens file', () => {
  it.each(Object.keys(WRITERS))(
    'gives the breathing of %s on the scan’s clock',
    async (version) => {
      const { trace, scanStartS = 0 } = await traceOf(withBelt(version))
      const ticks = range(24).map((n) => 40 * n)
      const read = ticks.map((since) => traceAt(trace, scanStartS + 0.0025 * since))
      const truth = ticks.map((since) => belt(FIRST_TICK + since))
      const shaped = (values: number[]) =>
        values.map((value) => (value - values[0]) / (values[4] - values[0]))
      expect(shaped(read)).toEqual(shaped(truth).map((value) => expect.closeTo(value, 3)))
    },
  )

  it('is offered only if a belt was worn', async () => {
    const scans = await Promise.all(
      [belt, () => 2048].map((of) => scanOf(withBelt('syngo MR E11', of))),
    )
    expect(scans.map(({ ownTraces }) => ownTraces?.traces)).toEqual([
      [{ name: 'respiration', kind: 'waveform' }],
      undefined,
    ])
  })
})
