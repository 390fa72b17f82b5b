import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { range } from '../../src/numerics/statistics.ts'
import { shotsOf } from '../../src/scan/shots.ts'
import { scanOf } from '../formats/support.ts'
import { backwards, HASH, line, pulseqFiles, type Design, type Shot } from './pulseq-files.ts'
import { codesOf, opened, saved } from './support.ts'

const KYS = range(24).map((n) => n - 12)
const SHUFFLED = KYS.map((_, n) => KYS[(7 * n) % 24])
const plain = SHUFFLED.map((ky) => ({ sweeps: [line(ky)] }))
const spokes = range(40).map((n) => {
  const [x, y] = [Math.cos, Math.sin].map((of) => 12 * of((Math.PI * n) / 40))
  return { sweeps: [{ from: [-x, -y, 0], to: [x, y, 0] }] }
})
const swapped = (k: number[]) => [k[1], k[0], k[2]]
const train = (samples: number) =>
  [0, 0, 0, ...KYS].map((ky, n) => (n % 2 ? line(ky, 0, samples) : backwards(line(ky, 0, samples))))

describe('a Pulseq scan shows the object in its place', () => {
  it.each<[string, Shot[], Design, number[], number?]>([
    ['lines in any order', plain, {}, [1, 1, 1, 24, 24]],
    ['version 1.3', plain, { minor: 3, isShaped: true }, [1, 1, 1, 24, 24]],
    ['version 1.5', plain, { minor: 5, isShaped: true }, [1, 1, 1, 24, 24]],
    [
      'a grid half a step off',
      KYS.map((ky) => ({ sweeps: [line(ky + 0.5)] })),
      { isShaped: true },
      [1, 1, 1, 24, 24],
    ],
    [
      'oversampling on both axes',
      range(36).map((n) => ({ sweeps: [line((n - 18) / 1.5, 0, 48)] })),
      { samples: 48 },
      [1, 1, 1, 24, 24],
    ],
    [
      'a readout along y',
      KYS.map((ky) => ({ sweeps: [{ from: swapped(line(ky).from), to: swapped(line(ky).to) }] })),
      {},
      [1, 1, 1, 24, 24],
    ],
    [
      'bipolar echoes',
      KYS.map((ky) => ({ sweeps: [line(ky), { ...backwards(line(ky)), gain: 1 / 2 }] })),
      {},
      [1, 2, 1, 24, 24],
    ],
    [
      'interleaved slices',
      KYS.flatMap((ky) => [-6, 6, 0].map((sliceMm) => ({ sliceMm, sweeps: [line(ky)] }))),
      {},
      [1, 1, 3, 24, 24],
    ],
    [
      'repetitions by their label',
      [0, 1].flatMap((REP) =>
        KYS.map((ky) => ({ sweeps: [{ ...line(ky), gain: 1 + REP, labels: { REP } }] })),
      ),
      {},
      [2, 1, 1, 24, 24],
    ],
    [
      'a volume',
      range(16).flatMap((z) => KYS.map((ky) => ({ sweeps: [line(ky, z - 8)] }))),
      { isVolume: true },
      [1, 1, 16, 24, 24],
    ],
    [
      'EPI on ramps, with unlabelled navigators',
      [{ sweeps: train(48) }],
      { samples: 48, isRamped: true },
      [1, 1, 1, 24, 24],
      0.01,
    ],
    ['spokes', spokes, { samples: 48 }, [1, 1, 1, 24, 24], 0.05],
    [
      'spokes that are split over blocks',
      spokes,
      { samples: 48, split: 2 },
      [1, 1, 1, 24, 24],
      0.05,
    ],
  ])('%s', async (_, shots, design, shape, tolerance = 0.003) => {
    const result = await opened(pulseqFiles(shots, design))
    expect(result).toMatchObject({ shape, warnings: [] })
    expect(result.error).toBeLessThan(tolerance)
  })

  it('takes a train of spin echoes as one shot, with the times of the sequence', async () => {
    const { scan, error } = await opened(
      pulseqFiles(
        range(6).map((shot) => ({
          sweeps: range(4).map((echo) => ({ ...line(6 * echo + shot - 12), isSpinEcho: true })),
        })),
      ),
    )
    expect(error).toBeLessThan(0.003)
    expect([...shotsOf(scan).ofProfile]).toEqual(range(24).map((p) => p >> 2))
    expect(scan.sequenceTrS).toBeCloseTo(13 * 0.002, 6)
    expect(scan.echoTimesS?.[0]).toBeCloseTo(9 * 0.002 - 300e-6 + 600e-6, 5)
    expect(scan.dwellS).toBeCloseTo(40e-6, 9)
  })

  it('keeps navigators and noise out of the image', async () => {
    const marked = (ky: number) => [
      { ...line(ky), labels: { NAV: 0, NOISE: 0 } },
      { ...line(0), gain: 9, labels: { [ky === 0 ? 'NOISE' : 'NAV']: 1 } },
    ]
    const { scan, error } = await opened(pulseqFiles(KYS.map((ky) => ({ sweeps: marked(ky) }))))
    expect([scan.profiles.count, scan.noise?.length, scan.ownTraces?.traces.length]).toEqual([
      24, 2, 1,
    ])
    expect(error).toBeLessThan(0.003)
  })

  it('is placed as the scanner places it where it labels its lines, and says if that is upside down', async () => {
    const labelled = (sign: number) =>
      scanOf(
        saved(
          pulseqFiles(
            KYS.map((ky, n) => ({
              sweeps: [{ ...line(sign * ky), fields: { line: n, centreLine: 12 } }],
            })),
          ),
        ),
      )
    const [free, rising, falling] = [
      await scanOf(saved(pulseqFiles(plain))),
      await labelled(1),
      await labelled(-1),
    ]
    const signs = ({ geometry }: typeof free) =>
      [0, 1].map((axis) =>
        Math.sign(geometry!.directions[axis][0] / free.geometry!.directions[axis][0]),
      )
    expect([signs(rising), signs(falling)]).toEqual([
      [-1, -1],
      [-1, 1],
    ])
    expect(
      [rising, falling].map((scan) => codesOf(scan).includes('pulseq-placed-as-scanner')),
    ).toEqual([true, false])
  })
})

describe('the .seq of a measurement', () => {
  const { 'scan.dat': dat, 'scan.seq': seq } = pulseqFiles(plain)
  const unsigned = seq.replace(HASH, 'f'.repeat(32))
  const other = pulseqFiles(spokes)['scan.seq'].replace(HASH, 'e'.repeat(32))

  it.each<[string, Record<string, string>, string[]]>([
    ['is found by its hash', { 'scan.seq': other, 'gre.seq': seq }, []],
    ['is found by its name', { 'scan.seq': unsigned, 'a.seq': other }, []],
    ['is doubted as the only one there', { 'gre.seq': unsigned }, ['pulseq-sequence-doubtful']],
    [
      'is doubted for other times',
      { 'scan.seq': unsigned.replace(/^(\d+) 200 /gm, '$1 300 ') },
      ['pulseq-sequence-doubtful'],
    ],
  ])('%s', async (_, beside, warnings) => {
    const result = await opened({ 'scan.dat': dat, ...beside })
    expect(result.warnings).toEqual(warnings)
    expect(result.error).toBeLessThan(0.003)
  })

  it('can be named, or be opened itself', async () => {
    const path = saved({ 'scan.dat': dat, 'elsewhere/a.seq': seq })
    const named = await scanOf(path, { traj: join(dirname(path), 'elsewhere/a.seq') })
    const itself = await scanOf(saved({ 'scan.seq': seq, 'scan.dat': dat }))
    for (const scan of [named, itself])
      expect([[...scan.profiles.ky], codesOf(scan, 'warning')]).toEqual([SHUFFLED, []])
  })

  it('is missed with a warning, and the lines are taken in order', async () => {
    const result = await opened({
      'scan.dat': pulseqFiles(KYS.map((ky) => ({ sweeps: [line(ky)] })))['scan.dat'],
      'a.seq': other,
    })
    expect(result.warnings).toEqual(['pulseq-sequence-missing'])
    expect(result.error).toBeLessThan(0.003)
  })

  it.each<[string, RegExp]>([
    [other, /plays 40 readouts with 960 samples, and the measurement holds 24/],
    ['', /scan.seq is empty/],
    [seq.slice(0, 2000), /scan.seq is damaged or was cut short/],
    [seq.replace('minor 4', 'minor 9'), /1.2 to 1.5/],
    [seq.replace('[ADC]', 'extension ROTATIONS 2\n[ADC]'), /rotates its blocks/],
    [seq.replace('num_samples 400', 'num_samples 4000000000'), /shape 1 does not have/],
    [pulseqFiles(KYS.map(() => ({ sweeps: [line(0)] })))['scan.seq'], /spectra or projections/],
  ])('is refused with the cause (%#)', (text, cause) =>
    expect(scanOf(saved({ 'scan.dat': dat, 'scan.seq': text }))).rejects.toThrow(cause),
  )
})
