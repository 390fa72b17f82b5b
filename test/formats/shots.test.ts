import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { recipeFromFlags } from '../../main/cli/recipe-flags.ts'
import { writeRaw } from '../../main/export/raw.ts'
import { withFiles } from '../../main/files.ts'
import { scanFromArrays } from '../../src/formats/arrays/from-arrays.ts'
import { readMaps } from '../../src/formats/arrays/read-maps.ts'
import { range } from '../../src/numerics/statistics.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { sampleReader } from '../../src/scan/samples.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { numberedScan } from '../poses/support.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { axisAttributes, FLAT, listFiles, saved, type Complex } from './philips-files.ts'
import { misfit, reconstructed, scanOf } from './support.ts'
import { headList, spokesMat } from './twins.ts'

/** The rows of a numbered array that each shot holds, by the samples themselves. */
function rowsOfShots(scan: Scan): Promise<number[][]> {
  return withFiles(async (files) => {
    const [read, row] = [sampleReader(scan, files), new Float32Array(2 * scan.samples)]
    const shots: number[][] = []
    scan.shots?.forEach((shot, p) => {
      read(p, 0, row)
      ;(shots[shot] ??= []).push(row[0] * scan.scale - 1)
    })
    return shots
  })
}
const inWords = async (scan: Scan) =>
  (await rowsOfShots(scan)).map((rows) => rows.join(' ')).join(' | ')

describe('a stated order', () => {
  it.each([
    [{ y: 6 }, 'linear', 3, '0 1 2 | 3 4 5'],
    [{ y: 6 }, 'centric', 2, '3 2 | 4 1 | 5 0'],
    [{ y: 6 }, 'interleaved', 2, '0 3 | 1 4 | 2 5'],
    [{ y: 7 }, 'interleaved', 3, '0 3 6 | 1 4 | 2 5'],
    [{ z: 2, y: 3 }, 'interleaved', 3, '0 2 4 | 1 3 5'],
    [{ slice: 2, y: 4 }, 'interleaved', 2, '0 2 | 1 3 | 4 6 | 5 7'],
    [{ echo: 2, y: 4 }, 'interleaved', 2, '0 4 2 6 | 1 5 3 7'],
    [{ y: 4 }, [3, 0, 1, 2], 2, '3 0 | 1 2'],
    [{ y: 4 }, [4, 1, 2, 3], 2, '3 0 | 1 2'],
    [{ y: 4 }, [1, -2, -1, 0], 2, '3 0 | 1 2'],
  ] as const)('of %j, %j in shots of %i', async (sizes, order, shotLength, expected) => {
    const scan = numberedScan(sizes, { order, shotLength })
    expect(await inWords(scan)).toBe(expected)
    expect([...scan.profiles.excitation]).toEqual(
      range(scan.profiles.count).map((p) => Math.floor(p / scan.echoes)),
    )
  })

  it('counts acquired lines only, unless a list names the others', async () => {
    const isSkipped = (row: number) => row === 1 || row === 7
    const scan = numberedScan({ y: 8 }, { order: 'interleaved', shotLength: 3 }, isSkipped)
    expect(await inWords(scan)).toBe('0 3 5 | 2 4 6')
    expect([...scan.profiles.ky]).toEqual([-4, -1, 1, -2, 0, 2])
    const listed = numberedScan({ y: 8 }, { order: range(8), shotLength: 4 }, isSkipped)
    expect(await inWords(listed)).toBe('0 -1 2 3 | 4 5 6 -1')
  })

  it('lives in the recipe, so that its file may go', async () => {
    const order = saved({ 'order.txt': '2, 0, 1' })
    const { order: name, orderList } = await recipeFromFlags({ order })
    expect([name, orderList]).toEqual(['order.txt', { name, columns: [[2, 0, 1]] }])
  })

  it('says what is missing', () => {
    expect(() => numberedScan({ y: 4 }, { order: 'interleaved' })).toThrow(/--shot-length/)
    expect(() => numberedScan({ y: 4 }, { order: [0, 1, 2] })).toThrow(/leaves out 1 line/)
    expect(() => numberedScan({ y: 4 }, { order: [0, 1, 1, 2] })).toThrow(/second time/)
  })

  it.skipIf(lacks('scipy'))(
    'comes from text, NumPy and MATLAB, as indices, pairs or a matrix',
    async () => {
      const folder = temporaryFolder()
      await runPython(
        `import os, scipy.io
os.chdir(args)
np.save('k.npy', np.arange(1, 7).reshape(2, 3, 1) * np.ones(8, complex))
flat = np.array([5, 0, 3, 1, 2, 4])
np.savetxt('flat.txt', flat)
np.savetxt('pairs.csv', np.c_[flat % 3, flat // 3], '%d', ',', header='ky,kz', comments='')
np.save('pairs.npy', np.c_[flat % 3, flat // 3])
scipy.io.savemat('flat.mat', {'order': flat + 1.0})`,
        folder,
      )
      for (const name of ['flat.txt', 'pairs.csv', 'pairs.npy', 'flat.mat']) {
        const scan = await scanOf(join(folder, 'k.npy'), {
          axes: ['z', 'y', 'x'],
          domain: 'kspace',
          matrix: [8, 3, 2],
          order: join(folder, name),
          shotLength: 3,
        })
        expect(await inWords(scan), name).toBe('5 0 3 | 1 2 4')
      }
    },
  )

  async function expectSameImage(path: string) {
    const [plain, ordered] = [
      await reconstructed(path),
      await reconstructed(path, { order: 'interleaved', shotLength: 4 }),
    ]
    expect(plain.scan.shots).toBeUndefined()
    expect(ordered.scan.profiles.ky).not.toEqual(plain.scan.profiles.ky)
    expect(misfit(ordered.image.values, plain.image.values)).toBeLessThan(1e-4)
  }

  it('leaves the image of a .list with two echoes as it is', () =>
    expectSameImage(headList({ matrix: [16] }, [1, 0.5]).path))

  it('leaves the image of spokes as it is', () => expectSameImage(spokesMat(1)))

  it
    .skipIf(lacks('shared'))
    .each([
      'philips-ffe-labraw/ffe.lab',
      'philips-dixon/raw_000.list',
      'jemris-spiral-ismrmrd/signals_spiralout_clean_slc30.h5',
    ])('leaves the image of %s as it is', (name) => expectSameImage(dataPath(name)))
})

describe('shots in a file', () => {
  const axis = { bins: 8, pixels: 8, firstBin: -4 }
  const list = (rf: number[]) =>
    saved(
      listFiles(
        axisAttributes([axis, axis, FLAT]),
        rf.map((place, p) => ({
          labels: { ky: p - 4, rf: place },
          samples: range(8).map((): Complex => [p + 1, 0]),
        })),
      ),
    )

  it("follow Philips's rf where it counts along trains, and survive a conversion", async () => {
    const path = list([0, 1, 2, 0, 1, 2, 0, 1])
    const converted = join(temporaryFolder(), 'scan.h5')
    await writeRaw(path, parseRecipe(), [converted])
    for (const file of [path, converted])
      expect([...(await scanOf(file)).shots!]).toEqual([0, 0, 0, 1, 1, 1, 2, 2])
    expect((await scanOf(list([0, 0, 7, 8, 0, 0, 65213, 0]))).shots).toBeUndefined()
  })

  it.skipIf(lacks('scipy'))(
    "follow ISMRMRD's segments, train length or pauses, and are not invented",
    async () => {
      const folder = temporaryFolder()
      await runPython(
        `import os
sys.dont_write_bytecode = True
sys.path.append(args[1])
from ismrmrd_writer import *
os.chdir(args[0])
taken = [0, 3, 6, 9, 1, 4, 7, 10, 2, 5, 8, 11]
def write(name, more='', **fields):
    save(name + '.h5', header([8, 12, 1], [8, 12, 1], [6], more=more), [
        record(np.ones((1, 8)), y, **{key: of(n) for key, of in fields.items()}) for n, y in enumerate(taken)])
write('shot', segment=lambda n: n // 4)
write('place', segment=lambda n: n % 4)
write('length', '<echoTrainLength>4</echoTrainLength>')
write('pauses', acquisition_time_stamp=lambda n: 3 * n + 400 * (n // 4))
write('even', acquisition_time_stamp=lambda n: 3 * n + 400 * (n > 2))
write('polarity', segment=lambda n: n % 2, flags=lambda n: flag(22) * (n % 2))`,
        [folder, join(import.meta.dirname, 'python')],
      )
      const shotsIn = async (name: string) =>
        (await scanOf(join(folder, `${name}.h5`))).shots?.join('')
      for (const name of ['shot', 'place', 'length', 'pauses'])
        expect(await shotsIn(name), name).toBe('000011112222')
      for (const name of ['even', 'polarity']) expect(await shotsIn(name), name).toBeUndefined()
    },
  )
})

it('makes a scan of a trajectory in memory, and names a shape that does not fit', () => {
  const values = Float64Array.from([0, 0, 0.25, 0, 0.5, 0, 0, 0, 0, 0.25, 0, 0.5])
  const given = {
    samples: new Float32Array(12).fill(1),
    shape: [2, 3],
    axes: ['shot', 'sample'],
    matrix: [4],
  } as const
  const arrays = { ...given, matrix: [4], trajectory: { values, shape: [2, 3, 2] } }
  expect(scanFromArrays({ ...arrays, fovMm: [80, 80] })).toMatchObject({
    kind: 'non-cartesian',
    samples: 3,
    fovMm: [80, 80, 0],
    trajectory: { dimensions: 2, coordinates: values },
  })
  expect(() => scanFromArrays({ ...arrays, shape: [4, 3] })).toThrow(/12 numbers.*4×3 needs 24/)
})

it.skipIf(lacks('scipy'))(
  'reads maps with the coil first, however they were laid out',
  async () => {
    const folder = temporaryFolder()
    await runPython(
      `import os, scipy.io
os.chdir(args)
maps = np.arange(120.0).view(complex).reshape(3, 4, 5)
np.save('first.npy', maps)
np.savez('last.npz', maps=np.moveaxis(maps, 0, -1), mask=np.ones((4, 5)))
scipy.io.savemat('first.mat', {'s': maps})
scipy.io.savemat('last.mat', {'s': maps.T})
np.array([maps, 0 * maps], 'c8').tofile('sets.cfl')
open('sets.hdr', 'w').write('# Dimensions\\n5 4 1 3 2\\n')`,
      folder,
    )
    const read = (name: string, coils = 3) =>
      withFiles((files) => readMaps(join(folder, name), files, { coils, matrix: [5, 4, 1] }))
    for (const name of ['first.npy', 'last.npz', 'first.mat', 'last.mat', 'sets.cfl'])
      expect(await read(name), name).toMatchObject({
        shape: [3, 4, 5],
        values: Float32Array.from(range(120)),
      })
    await expect(read('first.npy', 8)).rejects.toThrow(/maps of 8 coils/)
  },
)
