import { readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { range } from '../../src/numerics/statistics.ts'
import { commandOutput } from '../support/command.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { axisAttributes, indicesOf, listFiles, pointObject, saved } from './philips-files.ts'
import { misfit, npyValues, referenceOf } from './support.ts'
import { parRec } from './twins.ts'

const axes = [8, 6, 4].map((size) => ({ bins: size, pixels: size, firstBin: -size / 2 }))
const { sample } = pointObject(axes)
const rows = indicesOf(axes[1]).flatMap((ky) =>
  indicesOf(axes[2]).map((kz) => ({
    labels: { ky, kz },
    samples: indicesOf(axes[0]).map((kx) => sample([kx, ky, kz])),
  })),
)
const scan = saved(listFiles(axisAttributes(axes), rows))
const out = (name: string) => join(dirname(scan), name)
const EXPORTS = ['a.npy', 'a.mat', 'a.cfl', 'a.nii', 'a.nii.gz', 'a.tif', 'dicom/']
await commandOutput([
  'recon',
  scan,
  '--fov',
  '16,18,20',
  ...[...EXPORTS, 'a.png'].flatMap((name) => ['-o', out(name)]),
])
const values = npyValues(out('a.npy'))

describe('reference images', () => {
  it.each(EXPORTS)("reads back Stillscan's own %s, on its scale", async (name) => {
    const { image } = await referenceOf(out(name))
    expect(image).toMatchObject({ matrix: [8, 6, 4], complex: false })
    expect([...image.values]).toEqual(Array.from(values, (value) => expect.closeTo(value, 3)))
  })

  it('places DICOM and NIfTI alike', async () => {
    const [dicom, nifti] = await Promise.all(
      ['dicom/', 'a.nii'].map(async (name) => (await referenceOf(out(name))).placement!),
    )
    expect([dicom.originMm, ...dicom.stepsMm].flat()).toEqual(
      [nifti.originMm, ...nifti.stepsMm].flat().map((mm) => expect.closeTo(mm, 4)),
    )
  })

  it('reads a PNG as one slice', async () => {
    const { image } = await referenceOf(out('a.png'))
    expect(image.matrix).toEqual([8, 6, 1])
    expect(image.values.map((value) => Number(value > 0.1))).toEqual(
      values.subarray(96, 144).map((value) => Number(value > 0.1)),
    )
  })

  it.skipIf(lacks('dcmconv'))('reads the other plain transfer syntaxes', async () => {
    const first = join(out('dicom'), readdirSync(out('dicom'))[0])
    for (const syntax of ['+ti', '+tb', '+td']) {
      await runTool('dcmconv', [syntax, first, out('other.dcm')])
      expect((await referenceOf(out('other.dcm'))).image).toEqual((await referenceOf(first)).image)
    }
  })

  it.skipIf(lacks('scipy'))('reads NIfTI as NiBabel writes it', async () => {
    const folder = temporaryFolder()
    await runPython(
      `
      import nibabel as nib
      data = np.arange(48.0).reshape(2, 2, 3, 4).T / 4 + 100
      affine = np.array([[0, 2, 0, 5], [3, 0, 0, 6], [0, 0, 4, 7], [0, 0, 0, 1.0]])
      scaled = nib.Nifti1Image(data, None, nib.Nifti1Header(endianness='>'), dtype='i2')
      scaled.set_qform(affine, 1)
      nib.save(scaled, args + '/one.nii')
      nib.save(nib.Nifti2Image(data, affine), args + '/two.nii.gz')`,
      folder,
    )
    for (const name of ['one.nii', 'two.nii.gz']) {
      const { image, placement } = await referenceOf(join(folder, name))
      expect([image.matrix, image.frames, [...image.values]]).toEqual([
        [4, 3, 2],
        2,
        range(48).map((n) => expect.closeTo(100 + n / 4, 2)),
      ])
      expect([placement!.originMm, ...placement!.stepsMm].flat()).toEqual(
        [-5, -6, 7, 0, -3, 0, -2, 0, 0, 0, 0, 4].map((mm) => expect.closeTo(mm, 4)),
      )
    }
  })

  it.each(['a.par', 'a.rec'])(
    'reads PAR/REC by %s, on the console’s scale and in its place',
    async (name) => {
      const stored = Uint16Array.from(range(12), (n) => 300 * n)
      const { image, placement } = await referenceOf(
        join(dirname(saved(parRec(stored, [4, 3], 2))), name),
      )
      expect([image.matrix, [...image.values]]).toEqual([
        [4, 3, 1],
        range(12).map((n) => 750 * n - 7),
      ])
      expect([placement!.originMm, ...placement!.stepsMm.slice(0, 2)].flat()).toEqual(
        [10 - 3, 20 - 2, 30, 2, 0, 0, 0, 2, 0].map((mm) => expect.closeTo(mm, 6)),
      )
    },
  )

  it.skipIf(lacks('shared', 'scipy'))("reads the scanner's PAR/REC by either file", async () => {
    const theirs = await runPython<number[]>(
      'result = np.load(args).ravel()',
      dataPath('philips-ffe-labraw', 'scanner_magnitude.npy'),
    )
    expect(
      misfit((await referenceOf(dataPath('philips-ffe-labraw', 'ffe.rec'))).image.values, theirs),
    ).toBeLessThan(1e-5)
  })
})
