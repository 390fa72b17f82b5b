import { describe, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { readScan } from '../../src/formats/read-scan.ts'
import { indexOfLargest, range } from '../../src/numerics/statistics.ts'
import { readProfiles, sampleReader } from '../../src/scan/samples.ts'
import { labFiles, SECRET, sinLines, WORD, type TestLabel } from './lab-files.ts'
import {
  FLAT,
  indicesOf,
  pointObject,
  saved,
  times,
  turn,
  type Complex,
  type TestAxis,
} from './philips-files.ts'
import { misfit, reconstructed, scanOf } from './support.ts'

const AXES: TestAxis[] = [
  { bins: 48, pixels: 24, firstBin: -14 },
  { bins: 11, pixels: 11, firstBin: -11 },
  { bins: 5, pixels: 4, firstBin: -2 },
]
const SLICE = [AXES[0], AXES[1], FLAT]

function twoChannels(samples: Complex[]): Complex[][] {
  return [samples, samples.map((value) => times(value, turn(1, 0.5)))]
}

function labelsOf(axes: TestAxis[]): TestLabel[] {
  const { sample } = pointObject(axes)
  return indicesOf(axes[1]).flatMap((ky, line) =>
    indicesOf(axes[2]).map((kz, partition) => ({
      words: { [WORD.line]: line, [WORD.partition]: partition },
      channels: twoChannels(indicesOf(axes[0]).map((kx) => sample([kx, ky, kz]))),
    })),
  )
}

describe('a .lab with its .raw and .sin', () => {
  it.each([0, 6] as const)('corrects and places the samples of format %i', async (format) => {
    const junk = { channels: twoChannels(range(48).map(() => [9, 9])) }
    const labels = [
      { ...junk, control: 16 },
      { ...junk, control: 19 },
      junk,
      { control: 9 },
      ...labelsOf(AXES),
    ]
    const { scan, image } = await reconstructed(saved(labFiles(format, sinLines(AXES), labels)))
    expect(misfit(image.values, pointObject(AXES).truth)).toBeLessThan(1e-3)
    expect(scan.fovMm).toEqual([48, 22, 20])
    expect(scan.noise![1][0]).toBeCloseTo(times([9, 9], turn(1, 0.5))[0], 2)
  })

  it('never reads beyond the last payload, and keeps no text', async () => {
    const contents = labFiles(6, sinLines(AXES), labelsOf(AXES))
    const path = saved(contents)
    let furthest = 0
    await withFiles(async (disk) => {
      const open = (name: string) => {
        const source = disk.open(name)
        const readInto = (target: Uint8Array, offset: number) => {
          if (name.endsWith('.raw')) furthest = Math.max(furthest, offset + target.length)
          source.readInto(target, offset)
        }
        return { ...source, readInto }
      }
      const scan = await readScan(path.replace(/lab$/, 'raw'), { ...disk, open })
      readProfiles(scan, sampleReader(scan, { ...disk, open }), range(scan.profiles.count), 1)
      expect(JSON.stringify(scan)).not.toContain('Nobody')
    })
    expect(furthest).toBe(contents['scan.raw'].length - SECRET.length)
  })

  it('regrids EPI and removes its ghost', async () => {
    const { truth, sample } = pointObject(SLICE)
    const positions = range(70).map(
      (n) => -0.5 + (23.5 * Math.sin(1.1 * (n / 34.5 - 1))) / Math.sin(1.1),
    )
    const echo = (ky: number, n: number): TestLabel => ({
      reversed: n % 2 === 1,
      words: { [WORD.line]: ky + 5, [WORD.gradientEcho]: n },
      channels: twoChannels(
        positions.map((kx) =>
          sample([kx, ky, 0], SLICE, (column) => turn((n % 2 ? -1 : 1) * (0.3 + 0.03 * column))),
        ),
      ),
    })
    const lines = indicesOf(SLICE[1]).map(echo)
    const sin = sinLines(SLICE, { nus_encoding_numbers: positions })
    const errorWith = async (labels: TestLabel[]) =>
      misfit((await reconstructed(saved(labFiles(6, sin, labels)))).image.values, truth)
    expect(await errorWith(lines)).toBeGreaterThan(0.3)
    expect(
      await errorWith([...range(11).map((n) => ({ ...echo(0, n), control: 3 })), ...lines]),
    ).toBeLessThan(0.03)
  })

  it('shares TR among interleaved slices, and finds the pause between dynamics', async () => {
    const dynamic = (index: number): TestLabel[] =>
      labelsOf(SLICE).flatMap((label) =>
        [0, 1].map((location) => ({
          ...label,
          words: { ...label.words, [WORD.location]: location, [WORD.dynamic]: index },
        })),
      )
    const labels = [
      { control: 13, clockMs: 5000 },
      ...dynamic(0),
      { control: 13, clockMs: 8000 },
      ...dynamic(1),
    ]
    const { repetitionS, timesS } = await scanOf(saved(labFiles(0, sinLines(SLICE), labels)))
    expect([repetitionS, timesS![1], timesS![22]]).toEqual([0.005, 0.005, expect.closeTo(3, 9)])
  })

  const radial = {
    k_space_traj_type: 1,
    scan_resolutions: 16,
    non_cart_min_encoding_nrs: [0, 0, 0],
  }
  const cube = (depth: number): TestAxis[] =>
    [16, 16, depth].map((size) => ({ bins: size, pixels: size, firstBin: -(size >> 1) }))
  const spokeLabels = (
    lines: number,
    partitions: number,
    direction: (line: number, partition: number) => number[],
    kz = (_: number) => 0,
  ) =>
    range(lines * partitions).map((n): TestLabel => {
      const [line, partition] = [n % lines, Math.floor(n / lines)]
      const [x, y, z = 0] = direction(line, partition)
      const samples = range(32).map((i) =>
        turn(2 * Math.PI * ((i / 32 - 0.5) * (3 * x - 5 * y + 2 * z) + 2 * kz(partition))),
      )
      return { words: { [WORD.line]: line, [WORD.partition]: partition }, channels: [samples] }
    })
  const inPlane = (line: number) => [
    Math.cos((Math.PI * line) / 30),
    -Math.sin((Math.PI * line) / 30),
  ]
  const onSphere = (line: number, partition: number) => {
    const z = (line + 0.5 - 60) / 60
    const angle = (2 * Math.PI * partition) / 3 + Math.sqrt(40 * Math.PI) * Math.asin(z)
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z]
  }

  it.each([
    ['2D', 1, { non_cart_max_encoding_nrs: [31, 29, 0] }, spokeLabels(30, 1, inPlane)],
    [
      'stacked',
      6,
      { non_cart_max_encoding_nrs: [31, 29, 5] },
      spokeLabels(30, 6, inPlane, (partition) => (partition - 3) / 6),
    ],
    [
      '3D',
      16,
      { non_cart_max_encoding_nrs: [31, 59, 2], non_cart_3d: 1 },
      spokeLabels(60, 3, onSphere),
    ],
  ])(
    'computes the spokes of a %s radial scan, and finds a point where it is',
    async (_, depth, facts, labels) => {
      const { image } = await reconstructed(
        saved(labFiles(6, sinLines(cube(depth), { ...radial, ...facts }), labels)),
        { dcf: 'pipe' },
      )
      expect(image.matrix).toEqual([16, 16, depth])
      expect(indexOfLargest(image.values)).toBe(
        ((depth > 1 ? depth / 2 + 2 : 0) * 16 + 8 - 5) * 16 + 8 + 3,
      )
    },
  )

  it('names the missing file, and uses a cut-off .raw only when allowed', async () => {
    const { 'scan.sin': sin, ...others } = labFiles(0, sinLines(SLICE), labelsOf(SLICE))
    await expect(scanOf(saved(others))).rejects.toThrow(/scan.sin is missing/)
    const path = saved({
      'SCAN.SIN': sin,
      ...others,
      'scan.raw': others['scan.raw'].subarray(0, 512 + 384 * 7.5),
    })
    await expect(scanOf(path)).rejects.toThrow(/--allow-partial to use the 7 complete profiles/)
    expect((await scanOf(path, { allowPartial: true })).profiles.count).toBe(7)
  })
})
