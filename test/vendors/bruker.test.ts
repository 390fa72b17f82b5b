import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { range } from '../../src/numerics/statistics.ts'
import { shotsOf } from '../../src/scan/shots.ts'
import { referenceOf, scanOf } from '../formats/support.ts'
import { brukerFiles, type Design } from './bruker-files.ts'
import { codesOf, misfitInPatient, opened, saved } from './support.ts'

const ONE = [1, 1, 1, 24, 24]
const without = (files: Record<string, Buffer | string>, unwanted: RegExp) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => !unwanted.test(name)))

describe('a ParaVision scan shows the object in its place', () => {
  it.each<[string, Design, number[], string[]?]>([
    ['three coils, padded together', { coils: 3 }, ONE],
    [
      'big-endian 16-bit numbers without padding',
      { word: 'GO_16BIT_SGN_INT', isBigEndian: true, isContinuous: true },
      ONE,
    ],
    ['floats, with a partial echo', { word: 'GO_32BIT_FLOAT', early: 9 }, ONE],
    ['RARE in 360', { is360: true, coils: 2, train: 4, slices: [0, 2, 1] }, [1, 1, 3, 24, 24]],
    [
      'slices, bipolar echoes and repetitions',
      { slices: [0, 2, 1], echoes: 2, isBipolar: true, repetitions: 2 },
      [2, 2, 3, 24, 24],
    ],
    ['oversampling', { antiAlias: [2, 1.5] }, ONE],
    ['a volume', { partitions: 20, echoes: 2 }, [1, 2, 20, 24, 24]],
    ['another method', { method: { Method: '<User:mine>' } }, ONE, ['bruker-method-unchecked']],
  ])('%s', async (_, design, shape, warnings = []) => {
    const result = await opened(brukerFiles(design))
    expect(result).toMatchObject({ shape, warnings })
    expect(result.error).toBeLessThan(0.003)
  })

  it('spokes by their traj', async () => {
    const { scan, error } = await opened(brukerFiles({ isRadial: true, slices: [1, 0] }))
    expect(scan.kind).toBe('non-cartesian')
    expect(error).toBeLessThan(0.1)
  })

  it.each<Design>([{ slices: [0, 2, 1], echoes: 2 }, { partitions: 20 }])(
    'and so does its 2dseq (%#)',
    async (design) => {
      const folder = dirname(saved(brukerFiles(design)))
      for (const path of [folder, join(folder, 'pdata/1'), join(folder, 'pdata/1/2dseq')]) {
        const { image, placement } = await referenceOf(path)
        expect(misfitInPatient(image, placement!)).toBeLessThan(0.001)
      }
    },
  )
})

describe('a ParaVision scan', () => {
  it('has a shot for each train, and times that count the averages', async () => {
    const scan = await scanOf(saved(brukerFiles({ train: 4, slices: [0, 2, 1], acqp: { NA: 2 } })))
    expect([...shotsOf(scan).ofProfile]).toEqual(range(72).map((p) => p >> 2))
    expect([...scan.profiles.ky.subarray(0, 5), scan.profiles.slice[4]]).toEqual([
      -12, -6, 0, 6, -12, 2,
    ])
    expect([1, 4, 12].map((p) => scan.timesS![p])).toEqual(
      [0.004, 0.4, 1.2].map((s) => expect.closeTo(s, 9)),
    )
  })

  it('has frames where its images share one echo time', async () => {
    const scan = await scanOf(saved(brukerFiles({ echoes: 3, acqp: { ACQ_echo_time: [4] } })))
    expect([scan.frames, scan.echoes, scan.timesS![1], scan.timesS![3]]).toEqual([
      3,
      1,
      expect.closeTo(0.6),
      expect.closeTo(1.8),
    ])
  })

  it('follows a list of pairs of steps', async () => {
    const [PVM_EncGenSteps1, PVM_EncGenSteps2] = [
      range(480).map((p) => (p % 24) - 12),
      range(480).map((p) => Math.floor(p / 24) - 10),
    ]
    const method = { PVM_EncSteps1: [0], PVM_EncSteps2: [0], PVM_EncGenSteps1, PVM_EncGenSteps2 }
    expect((await opened(brukerFiles({ is360: true, partitions: 20, method }))).error).toBeLessThan(
      0.003,
    )
  })

  it('opens by its folder or by any file in it', async () => {
    const files = { ...brukerFiles(), pulseprogram: '; text' }
    const folder = dirname(saved(files))
    for (const inner of [
      '',
      '/',
      '/pdata',
      '/pdata/1/',
      ...Object.keys(files).map((name) => `/${name}`),
    ])
      expect((await scanOf(folder + inner)).profiles.count).toBe(24)
  })

  it('opens without its pdata, and says that it has no position', async () => {
    const scan = await scanOf(saved(without(brukerFiles(), /pdata/)))
    expect([scan.geometry, codesOf(scan)]).toEqual([undefined, ['position-unknown']])
  })

  it.each<[Record<string, Buffer | string>, RegExp]>([
    [without(brukerFiles(), /method/), /whose method is missing/],
    [without(brukerFiles(), /fid/), /whose fid \(or rawdata.job0\) is missing/],
    [{ fid: 'x'.repeat(99), procpar: 'x' }, /Varian/],
    [{ fid: 'x'.repeat(99), acqp: '##', acqus: 'x' }, /spectrometer/],
    [{ ...brukerFiles(), fid: '' }, /empty, as it is when a scan was aborted/],
    [
      { ...brukerFiles(), fid: Buffer.alloc(50_000, 1) },
      /is 50 kB, but its parameters describe 24.6 kB/,
    ],
    [brukerFiles({ method: { Method: '<Bruker:DtiEpi>' } }), /EPI/],
    [brukerFiles({ acqp: { ACQ_dim_desc: '( 2 )\nSpectroscopic Spatial' } }), /spectroscopy/],
    [without(brukerFiles({ isRadial: true }), /traj/), /traj is missing/],
    [brukerFiles({ acqp: { NI: 2e9 } }), /do not agree/],
    [brukerFiles({ acqp: { NR: 2e9 } }), /describe 49.2 TB/],
    [brukerFiles({ method: { PVM_EncSteps1: '( 9 )\n@4000000000*(0)' } }), /claims more values/],
  ])('says why it cannot be read (%#)', (files, cause) =>
    expect(scanOf(saved(files))).rejects.toThrow(cause),
  )
})
