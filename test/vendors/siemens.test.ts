import { describe, expect, it } from 'vitest'
import { range } from '../../src/numerics/statistics.ts'
import { shotsOf } from '../../src/scan/shots.ts'
import { misfit, reconstructed, scanOf } from '../formats/support.ts'
import { along } from './object.ts'
import { codesOf, opened, saved } from './support.ts'
import { twixFile } from './twix-bytes.ts'
import {
  CENTRE_MM,
  EVEN_KX,
  FIRST_TICK,
  measurement,
  NORMAL,
  plainLines,
  type Design,
  type Line,
} from './twix-scans.ts'

const file = (lines: Line[], design: Design = {}) => ({
  'scan.dat': twixFile(design.layout ?? 'vd', measurement(lines, design)),
})
const inSlice = (slice: number, mm: number) => ({ slice, centreMm: along(CENTRE_MM, [NORMAL, mm]) })
const junk = (...flags: number[]): Line => ({ ky: 0, line: 3, gain: 50, flags })
const ONE = [1, 1, 1, 24, 24]

describe('a Siemens scan shows the object in its place', () => {
  it.each<[string, Line[], Design, number[]]>([
    ['VB', plainLines(), { layout: 'vb' }, ONE],
    ['VD', plainLines(), {}, ONE],
    [
      'among noise, feedback and other lines',
      [junk(25), junk(1), junk(2), junk(14), junk(15), junk(21), ...plainLines()],
      {},
      ONE,
    ],
    [
      'interleaved slices',
      plainLines().flatMap((line) =>
        [6, -6, 12, 0].map((mm, slice) => ({ ...line, ...inSlice(slice, mm) })),
      ),
      { layout: 'vb' },
      [1, 1, 4, 24, 24],
    ],
    [
      'repetitions, sets and averages',
      [0, 1, 2, 3, 3].flatMap((n, i) =>
        plainLines({ repetition: n >> 1, set: n % 2, average: i >> 2, gain: 1 + n }),
      ),
      {},
      [4, 1, 1, 24, 24],
    ],
    [
      'bipolar echoes',
      plainLines().flatMap((line) => [
        line,
        { ...line, echo: 1, gain: 1 / 2, flags: [24], kx: EVEN_KX.toReversed() },
      ]),
      {},
      [1, 2, 1, 24, 24],
    ],
    [
      'a partial echo with samples to discard',
      plainLines({ kx: [0, 0, ...EVEN_KX.slice(6), 0], centreSample: 20, discard: [2, 1] }),
      {},
      ONE,
    ],
    [
      'partial Fourier, counted from the first line taken',
      range(21).map((line) => ({ line, ky: line - 9, centreLine: 9 })),
      {},
      ONE,
    ],
    [
      'phase oversampling',
      range(36).map((line) => ({ line, ky: (line - 18) / 1.5, centreLine: 18 })),
      { settings: { 'sKSpace.lPhaseEncodingLines': 36 }, parameters: { flPhaseOS: 0.5 } },
      ONE,
    ],
    [
      'a rectangular field of view',
      range(21).map((line) => ({ line, ky: (line - 10) / 0.875, centreLine: 10 })),
      { settings: { 'sKSpace.lPhaseEncodingLines': 21, 'sSliceArray.asSlice[0].dPhaseFOV': 84 } },
      [1, 1, 1, 21, 24],
    ],
    [
      'a slab with oversampling',
      range(20).flatMap((partition) =>
        plainLines({ partition, kz: (partition - 10) * 1.2, centrePartition: 10 }),
      ),
      {
        isVolume: true,
        settings: {
          'sKSpace.lPartitions': 20,
          'sKSpace.lImagesPerSlab': 16,
          'sKSpace.dSliceOversamplingForDialog': 0.25,
          'sSliceArray.asSlice[0].dThickness': 64,
        },
      },
      [1, 1, 16, 24, 24],
    ],
    [
      'integrated reference lines',
      plainLines().map((line) => ({ ...line, flags: line.ky % 2 ? [22] : [22, 23] })),
      { settings: { 'sPat.ucRefScanMode': 2 } },
      ONE,
    ],
    [
      'lines at a lower gain',
      plainLines().map((line) =>
        Math.abs(line.ky) < 3 ? { ...line, flags: [10], gain: 1 / 4 } : line,
      ),
      {
        parameters: {
          dRawDataCorrectionFactorRe: `" ${'{ { "H1" } { 2.3 } { 4.0 } { } } '.repeat(2)} "`,
        },
      },
      ONE,
    ],
  ])('%s', async (_, lines, design, shape) => {
    const result = await opened(file(lines, design))
    expect(result).toMatchObject({ shape, warnings: [] })
    expect(result.error).toBeLessThan(0.003)
  })

  it('even spokes, which the protocol names', async () => {
    const spokes = range(40).map((line) => ({
      line,
      ky: 0,
      centreLine: 0,
      angleRad: (Math.PI * line) / 40,
    }))
    const { scan, shape, error } = await opened(
      file(spokes, { settings: { 'sKSpace.ucTrajectory': 2 } }),
    )
    expect([shape, codesOf(scan)]).toEqual([ONE, ['spokes-computed']])
    expect(error).toBeLessThan(0.05)
  })

  it('keeps separate reference lines for calibration alone', async () => {
    const references = range(12).map((line) => ({
      line,
      ky: line - 6,
      flags: [22],
      gain: 7,
      kx: EVEN_KX.slice(8, 40),
    }))
    const { scan, error } = await opened(
      file([...references, ...plainLines()], { settings: { 'sPat.ucRefScanMode': 4 } }),
    )
    expect(scan).toMatchObject({
      profiles: { count: 24 },
      calibration: { profiles: { count: 12 } },
    })
    expect(error).toBeLessThan(0.003)
  })

  it.each([2, 4])('EPI on ramps of mode %i, far off centre', async (alRegridMode) => {
    // The gradient is summed in steps of 1 µs: ramps of 100 µs, and 48 samples of 8 µs from 18 µs on.
    const rise = (share: number) => (alRegridMode === 2 ? share : Math.sin((Math.PI * share) / 2))
    const area = (us: number) =>
      range(us).reduce(
        (total, t) => total + rise(Math.min(1, (t + 0.5) / 100, (419.5 - t) / 100)),
        0,
      )
    const cycles = 24 / (area(402) - area(18))
    const kx = range(48).map((n) => cycles * (area(22 + 8 * n) - area(210)))
    const train = (offsetMm: number, narrowing: number) =>
      [12, 12, 12, ...range(24)].map((line, n): Line => {
        const isReversed = n % 2 === 0
        return {
          ...{ line, ky: line - 12, readoutOffsetMm: offsetMm, ticks: FIRST_TICK },
          kx: (isReversed ? kx.toReversed() : kx).map((k) => k / narrowing),
          flags: [...(isReversed ? [24] : []), ...(n < 3 ? [1, 21] : [])],
          // The receiver follows the slice's offset as if the gradient were constant.
          phaseRad: (k, sample) =>
            2 *
              Math.PI *
              (offsetMm / 96) *
              (k * narrowing - (isReversed ? -8 : 8) * cycles * (sample - 23.5)) +
            (isReversed ? 0.5 : 0),
        }
      })
    const parameters = {
      alRegridMode,
      alRegridRampupTime: 100,
      alRegridFlattopTime: 220,
      alRegridRampdownTime: 100,
      alRegridDelaySamplesTime: 18,
      aflRegridADCDuration: 384,
    }
    const { scan, error, warnings } = await opened(file(train(60, 1), { parameters }))
    expect([shotsOf(scan).count, warnings]).toEqual([1, []])
    expect(error).toBeLessThan(0.01)
    // Only a narrow object has signal on the ramps, where the offset matters.
    const [centred, moved] = await Promise.all(
      [0, 60].map((mm) => reconstructed(saved(file(train(mm, 5), { parameters })))),
    )
    expect(misfit(moved.image.values, centred.image.values)).toBeLessThan(0.005)
  })
})

describe('the order of a Siemens scan', () => {
  it('has the scanner’s times, also over midnight', async () => {
    const ticks = range(24).map((n) => 4 * n + (n > 9 ? 400 : 0))
    const scan = await scanOf(
      saved(
        file(
          plainLines().map((line, n) => ({ ...line, ticks: (34_559_950 + ticks[n]) % 34_560_000 })),
        ),
      ),
    )
    expect(Array.from(scan.timesS!, (timeS) => Math.round(timeS / 0.0025))).toEqual(ticks)
    expect(scan).toMatchObject({ sequenceTrS: 0.01, echoTimesS: [0.004], dwellS: 1e-5 })
    expect(scan.fieldT).toBeCloseTo(2.894, 3)
  })

  it.each([1, 3])('makes a shot of each train of spin echoes, in %i slices', async (slices) => {
    const lines = range(24 * slices).map((p) => {
      const [echo, train] = [p % 4, p >> 2]
      const line = 6 * echo + Math.floor(train / slices)
      return {
        line,
        ky: line - 12,
        segment: echo,
        ticks: FIRST_TICK + 200 * train + 4 * echo,
        ...inSlice(train % slices, 5 * (train % slices)),
      }
    })
    const settings = { 'sFastImaging.lTurboFactor': 4, 'alTR[0]': 500_000 * slices }
    const scan = await scanOf(saved(file(lines, { settings })))
    expect([...shotsOf(scan).ofProfile]).toEqual(lines.map((_, p) => p >> 2))
  })
})

describe('a file of several measurements', () => {
  const adjustment = measurement([junk(25), ...plainLines({ gain: 3 }).slice(6, 18)], {
    settings: { 'sKSpace.lPhaseEncodingLines': 12 },
  })
  const bodyCoil = measurement(plainLines({ set: 1 }).slice(6, 18), { coils: 1 })
  const path = saved({
    'scan.dat': twixFile(
      'vd',
      { ...adjustment, name: 'AdjCoilSens', blocks: [...adjustment.blocks, ...bodyCoil.blocks] },
      measurement(plainLines()),
    ),
  })

  it('opens the last, with the noise of the one before', async () => {
    const scan = await scanOf(path)
    expect([scan.profiles.count, scan.noise?.length]).toEqual([24, 2])
    expect(scan.notes.find(({ code }) => code === 'measurement-chosen')?.remedies).toEqual([
      { kind: 'change', label: 'Open 1 AdjCoilSens', changes: { data: '1' } },
    ])
  })

  it.each(['1', 'AdjCoilSens'])('opens another as %s', async (data) => {
    const scan = await scanOf(path, { data })
    expect([scan.profiles.count, scan.coils, codesOf(scan, 'warning')]).toEqual([12, 2, []])
  })

  it('lists them if there is no such one', () =>
    expect(scanOf(path, { data: '3' })).rejects.toThrow(/It holds: 1 AdjCoilSens, 2 gre/))
})

describe('a Siemens scan that cannot be read', () => {
  it.each<[Line[], Design['settings'], RegExp]>([
    [plainLines(), { tSequenceFileName: '%SiemensSeq%\\svs_se' }, /spectroscopy/],
    [plainLines(), { 'sSpecPara.lVectorSize': 24, 'sKSpace.lBaseResolution': 8 }, /spectroscopy/],
    [plainLines(), { 'sSliceAcceleration.lMultiBandFactor': 2 }, /multiband/],
    [plainLines(), { 'sKSpace.ucTrajectory': 8 }, /BLADE.*\n.*--traj/],
    [plainLines(), { 'sKSpace.lBaseResolution': 2e9 }, /would need a matrix/],
    [[junk(25)], {}, /no image data, only 1 readout of noise/],
  ])('says why (%#)', (lines, settings, cause) =>
    expect(scanOf(saved(file(lines, { settings })))).rejects.toThrow(cause),
  )
})
