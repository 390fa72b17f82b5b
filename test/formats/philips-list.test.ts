import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { describeScan } from '../../src/formats/describe.ts'
import { range } from '../../src/numerics/statistics.ts'
import {
  axisAttributes,
  FLAT,
  indicesOf,
  listFiles,
  pointObject,
  saved,
  times,
  turn,
  type Complex,
  type Row,
  type TestAxis,
} from './philips-files.ts'
import { misfit, reconstructed, scanOf } from './support.ts'

const AXES: TestAxis[] = [
  { bins: 80, pixels: 40, firstBin: -23 },
  { bins: 15, pixels: 15, firstBin: -15 },
  FLAT,
]
const object = pointObject(AXES)

function rowsOf(
  sample: (k: number[]) => Complex,
  axes = AXES,
  labels = {},
  channels = [2, 5, 11],
): Row[] {
  return indicesOf(axes[1]).flatMap((ky) =>
    indicesOf(axes[2]).flatMap((kz) =>
      channels.map((chan) => ({
        labels: { ...labels, ky, kz, chan },
        samples: indicesOf(axes[0]).map((kx) => times(sample([kx, ky, kz]), turn(chan))),
      })),
    ),
  )
}

const plain = rowsOf((k) => object.sample(k))
const filesOf = (rows: Row[]) => listFiles(axisAttributes(AXES), rows)

async function errorOf(
  contents: Parameters<typeof saved>[0],
  truth: ArrayLike<number> = object.truth,
  options = {},
) {
  return misfit((await reconstructed(saved(contents), options)).image.values, truth)
}

describe('a .list with its .data', () => {
  it('puts every pixel in its place, whatever the sizes, offsets and directions', async () => {
    const axis = fc
      .record({
        pixels: fc.integer({ min: 3, max: 9 }),
        extra: fc.integer({ min: 0, max: 4 }),
        firstBin: fc.integer({ min: -12, max: 12 }),
        step: fc.constantFrom(1 as const, -1 as const),
      })
      .map(({ extra, ...rest }) => ({ ...rest, bins: rest.pixels + extra }))
    await fc.assert(
      fc.asyncProperty(fc.tuple(axis, axis, axis), async (axes) => {
        const { truth, sample } = pointObject(axes)
        expect(
          await errorOf(
            listFiles(
              axisAttributes(axes),
              rowsOf((k) => sample(k), axes),
            ),
            truth,
          ),
        ).toBeLessThan(1e-4)
      }),
      { seed: 1, numRuns: 25 },
    )
  })

  it('turns a bipolar echo the same way as the first, and gives both one time', async () => {
    const backwards: TestAxis[] = [{ ...AXES[0], firstBin: 23, step: -1 }, AXES[1], FLAT]
    const second = rowsOf((k) => object.sample(k, backwards), backwards, { echo: 1 })
    const rows = range(15).flatMap((n) =>
      [plain, second].flatMap((echo) => echo.slice(3 * n, 3 * n + 3)),
    )
    const { scan, image } = await reconstructed(
      saved(listFiles([...axisAttributes(AXES), ...axisAttributes(backwards, 0, 1)], rows)),
    )
    expect(misfit(image.values, [...object.truth, ...object.truth])).toBeLessThan(1e-4)
    expect([...scan.profiles.excitation.subarray(0, 4)]).toEqual([0, 0, 1, 1])
  })

  it('keeps dynamics and heart phases apart, and leaves out rejected and navigator rows', async () => {
    const frames = [0, 1].flatMap((dyn) =>
      [0, 1].map((card) => ({ labels: { dyn, card }, ...pointObject(AXES, 2 * dyn + card + 1) })),
    )
    const junk = ['REJ', 'NAV', 'DNA'].flatMap((type) =>
      rowsOf(() => [99, 0])
        .slice(0, 3)
        .map((row) => ({ ...row, type })),
    )
    const rows = frames
      .toReversed()
      .flatMap(({ labels, sample }) => [...rowsOf((k) => sample(k), AXES, labels), ...junk])
    expect(
      await errorOf(
        filesOf(rows),
        frames.flatMap(({ truth }) => [...truth]),
      ),
    ).toBeLessThan(1e-4)
  })

  it('uses the fuller mix, or the one that is asked for', async () => {
    const axes = [{ bins: 8, pixels: 8, firstBin: -4 }, { bins: 6, pixels: 6, firstBin: -3 }, FLAT]
    const small = pointObject(axes)
    const rows = [
      ...rowsOf((k) => small.sample(k), axes),
      ...rowsOf((k) => object.sample(k), AXES, { mix: 1 }),
    ]
    const contents = listFiles([...axisAttributes(axes), ...axisAttributes(AXES, 1)], rows)
    expect(await errorOf(contents)).toBeLessThan(1e-4)
    expect(await errorOf(contents, small.truth, { mix: 0 })).toBeLessThan(1e-4)
    await expect(scanOf(saved(contents), { mix: 2 })).rejects.toThrow(/no mix 2/)
  })

  it('joins channels that are listed one after another', async () => {
    expect(
      await errorOf(filesOf(plain.toSorted((a, b) => a.labels.chan - b.labels.chan))),
    ).toBeLessThan(1e-4)
  })

  it('joins channels in any order, but does not guess where a missing one lies', async () => {
    const falling = plain.toReversed()
    expect(await errorOf(filesOf(falling))).toBeLessThan(1e-4)
    const rows = falling.map((row, i) => ({ ...row, unlisted: i === 7 }))
    await expect(scanOf(saved(filesOf(rows)))).rejects.toThrow(/lacks a channel/)
  })

  it('puts back the rows that a .list leaves out', async () => {
    const rows = plain.map((row, i) => ({ ...row, unlisted: [0, 7, 20, 21, 44].includes(i) }))
    const { image, said } = await reconstructed(saved(filesOf(rows)))
    expect(misfit(image.values, object.truth)).toBeLessThan(1e-4)
    expect(said).toMatch(/leaves out 5 rows/)
  })

  it('applies the FRX and PHX vectors of an EPI scan', async () => {
    const phase = (sign: number) => (column: number) => turn(sign * (0.5 + 0.04 * column))
    const response = (chan: number) => (column: number) => turn(0, 1 + (chan * column) / 200)
    const vector = (
      type: string,
      labels: Row['labels'],
      factor: (column: number) => Complex,
    ): Row => ({ type, labels, samples: range(40).map(factor) })
    const corrections = [1, -1].flatMap((sign) => [
      vector('PHX', { sign }, phase(-sign)),
      ...[0, 1].map((chan) =>
        vector('FRX', { sign, chan }, (column) => [1 / response(chan)(column)[0], 0]),
      ),
    ])
    const rows = indicesOf(AXES[1]).flatMap((ky, n) =>
      [0, 1].map((chan) => {
        const sign = n % 2 ? -1 : 1
        const factor = (column: number) => times(phase(sign)(column), response(chan)(column))
        return {
          labels: { ky, chan, sign, grad: n % 5 },
          samples: indicesOf(AXES[0]).map((kx) => object.sample([kx, ky, 0], AXES, factor)),
        }
      }),
    )
    expect(await errorOf(filesOf(rows))).toBeGreaterThan(0.3)
    const { scan, image } = await reconstructed(saved(filesOf([...corrections, ...rows])))
    expect(misfit(image.values, object.truth)).toBeLessThan(1e-4)
    expect(scan.profiles.excitation.at(-1)).toBe(2)
  })

  it('shows a SENSE scan folded, and says so', async () => {
    const axes = [AXES[0], { bins: 8, pixels: 8, firstBin: -4 }, FLAT]
    const folded = pointObject(axes)
    const { image, said } = await reconstructed(
      saved(
        listFiles(
          axisAttributes(axes, 0, 0, 2),
          rowsOf((k) => folded.sample(k), axes),
        ),
      ),
    )
    expect(misfit(image.values, folded.truth)).toBeLessThan(1e-4)
    expect(said).toMatch(/SENSE.*folded/)
  })

  it.each(['RAW_001.DATA', 'raw_001.dat', 'raw_001.raw'])(
    'opens by its samples, named %s',
    async (name) => {
      const contents = filesOf(plain)
      expect(
        await errorOf({
          [name]: contents['raw_001.data'],
          'raw_001.LIST': contents['raw_001.list'].replaceAll('\r', ''),
        }),
      ).toBeLessThan(1e-4)
    },
  )
})

describe('an incomplete .list export', () => {
  const { 'raw_001.list': list, 'raw_001.data': data } = filesOf(plain)

  it('is described without its .data, but not opened', async () => {
    const path = saved({ 'raw_001.list': list })
    await expect(scanOf(path)).rejects.toThrow(/raw_001.data is missing/)
    expect(await withFiles((files) => describeScan(path, files))).toMatchObject({
      samples: 80,
      profiles: 15,
      coils: 3,
      matrix: [40, 15, 1],
      warnings: [expect.stringMatching(/is missing/)],
    })
  })

  it.each([
    [
      '.data',
      { 'a.list': list, 'a.data': data.subarray(0, 640 * 32) },
      /a.data is 20.5 kB, but a.list describes 28.8 kB/,
    ],
    ['.raw', { 'a.list': list, 'a.raw': data.subarray(0, 640 * 32) }, /a.raw is 20.5 kB/],
    [
      '.list',
      { 'a.list': list.slice(0, list.indexOf(` ${640 * 31}\r`) - 30), 'a.data': data },
      /a.list stops before/,
    ],
  ])(
    'gives the complete profiles of a cut-off %s only when allowed',
    async (_, contents, cause) => {
      await expect(scanOf(saved(contents))).rejects.toThrow(cause)
      await expect(scanOf(saved(contents))).rejects.toThrow(
        /--allow-partial to use the 10 complete profiles/,
      )
      expect((await scanOf(saved(contents), { allowPartial: true })).profiles.count).toBe(10)
    },
  )

  it('tells a .list that was cut within a number or between rows from one without its last comment', async () => {
    const upTo = (end: number) => scanOf(saved({ 'a.list': list.slice(0, end), 'a.data': data }))
    const rowEnd = list.indexOf(` ${640 * 32}\r`) + 8
    await expect(upTo(rowEnd - 4)).rejects.toThrow(/10 complete profiles/)
    await expect(upTo(rowEnd)).rejects.toThrow(/11 complete profiles/)
    expect((await upTo(list.indexOf('# === END'))).notes).toEqual([])
  })

  it('refuses an absurd matrix with the limit', async () => {
    const absurd = list
      .replace(/Y-resolution : 15/, 'Y-resolution : 2000000000')
      .replace(/ky_range : .*/, 'ky_range : -900000000 900000000')
    await expect(scanOf(saved({ 'a.list': absurd, 'a.data': data }))).rejects.toThrow(
      /limit is 16,384/,
    )
  })

  it('never sends spokes through an FFT', async () => {
    await expect(
      scanOf(saved({ 'a.list': list.replace(/ky_range : -7/, 'ky_range : 0'), 'a.data': data })),
    ).rejects.toThrow(/spiral or radial/)
  })
})
