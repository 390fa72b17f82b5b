import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { decode } from 'fast-png'
import { describe, expect, it } from 'vitest'
import { writeImage } from '../../main/export/images.ts'
import { writeWhole } from '../../main/output.ts'
import { encodeMat } from '../../src/export/mat.ts'
import { encodeNpz } from '../../src/export/npy.ts'
import { planeOf } from '../../src/scan/image.ts'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { randomExport } from './fixtures.ts'

const folder = temporaryFolder()
const file = (name: string) => join(folder, name)

describe.skipIf(lacks('scipy'))('as SciPy and nibabel read them', () => {
  it.each([
    [{ matrix: [5, 4, 1] }, [4, 5], 'float32'],
    [{ matrix: [5, 4, 3], echoes: 2, frames: 6 }, [6, 2, 3, 4, 5], 'float32'],
    [{ matrix: [5, 4, 3], echoes: 2, coils: 7, complex: true }, [7, 2, 3, 4, 5], 'complex64'],
  ] as const)(
    '.npy, .mat and .nii.gz hold the array %j',
    async ({ matrix, ...rest }, shape, type) => {
      const made = randomExport({ matrix: [...matrix], ...rest })
      for (const name of ['a.npy', 'a.mat', 'a.nii.gz']) await writeImage(file(name), made)
      const read = await runPython(
        `
      import nibabel, scipy.io
      a = np.load(args + '/a.npy')
      mat = scipy.io.loadmat(args + '/a.mat')['image']
      nii = np.squeeze(np.asanyarray(nibabel.load(args + '/a.nii.gz').dataobj)).T
      result = [a.shape, str(a.dtype), a.ravel().view('f4'), np.array_equal(a, mat), np.array_equal(a, nii)]`,
        folder,
      )
      expect(read).toEqual([shape, type, [...made.image.values], true, true])
    },
  )

  it('.npz and .mat hold every kind of value', async () => {
    const values = {
      wide: { shape: [1, 2], values: Float64Array.of(1, 2, 3, 0.1), complex: true },
      whole: { shape: [3], values: Int32Array.of(-1, 0, 7) },
      text: 'coil shot λ',
    }
    await writeWhole(file('b.npz'), encodeNpz(values))
    await writeWhole(file('b.mat'), encodeMat(values))
    const read = await runPython(
      `
      import scipy.io
      result = [[f['wide'].shape, f['wide'].ravel().imag, f['whole'].ravel(), f['text'].item()]
                for f in (np.load(args + '/b.npz'), scipy.io.loadmat(args + '/b.mat'))]`,
      folder,
    )
    expect(read).toEqual(
      [
        [1, 2],
        [2, 1],
      ].map((shape) => [shape, [2, 0.1], [-1, 0, 7], values.text]),
    )
  })
})

describe.skipIf(lacks('bart'))('.cfl', () => {
  it("puts coils, echoes and frames into BART's own dimensions", async () => {
    const made = randomExport({ matrix: [3, 2, 2], echoes: 2, frames: 3, coils: 4, complex: true })
    await writeImage(file('c.cfl'), made)
    await runTool('bart', ['slice', '2', '1', '3', '2', '5', '1', '10', '2', file('c'), file('d')])
    const first = 2 * 6 * (((2 * 3 + 2) * 2 + 1) * 2 + 1)
    const sliced = new Float32Array(new Uint8Array(readFileSync(file('d.cfl'))).buffer)
    expect(sliced).toEqual(made.image.values.slice(first, first + 12))
  })
})

describe('pictures', () => {
  const made = randomExport({ matrix: [9, 7, 5], echoes: 2 }, { fovMm: [90, 35, 50] }, 3e-7)
  const scaleIn = (name: string) =>
    Number(/"valuePerLevel":([^,}]+)/.exec(readFileSync(file(name), 'latin1'))![1])

  it.each([
    [undefined, 2],
    [4, 4],
  ])('a PNG asked for slice %s shows slice %i at 16 bits', async (asked, slice) => {
    await writeImage(file('e.png'), { ...made, slice: asked })
    const png = decode(readFileSync(file('e.png')), { checkCrc: true })
    expect([png.width, png.height, png.depth]).toEqual([9, 7, 16])
    const scale = scaleIn('e.png')
    planeOf(made.image, { frame: 0, echo: 0, slice }).values.forEach((value, i) =>
      expect(Math.abs(png.data[i] - Math.min(65535, value / scale))).toBeLessThan(0.51),
    )
  })

  it.skipIf(lacks('imagemagick'))(
    'a TIFF holds every plane, and gives the values back',
    async () => {
      await writeImage(file('f.tif'), made)
      await runTool('imagemagick', [
        file('f.tif'),
        '-depth',
        '16',
        '-endian',
        'LSB',
        `gray:${file('f.raw')}`,
      ])
      const levels = new Uint16Array(new Uint8Array(readFileSync(file('f.raw'))).buffer)
      const scale = scaleIn('f.tif')
      expect(levels.length).toBe(made.image.values.length)
      made.image.values.forEach((value, i) =>
        expect(Math.abs(levels[i] - value / scale)).toBeLessThan(0.51),
      )
    },
  )
})
