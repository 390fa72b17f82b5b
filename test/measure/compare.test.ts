import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { beforeAll, describe, expect, it } from 'vitest'
import { writeImage } from '../../main/export/images.ts'
import type { Comparison } from '../../src/measure/compare.ts'
import { outlineOf, planeMask, regionStatistics, volumeMask } from '../../src/measure/regions.ts'
import type { SignalFigures } from '../../src/measure/signal.ts'
import { sum } from '../../src/numerics/statistics.ts'
import { obliqueGeometry, randomExport } from '../export/fixtures.ts'
import { saved } from '../formats/philips-files.ts'
import { parRec } from '../formats/twins.ts'
import { runCli } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'

const folder = temporaryFolder()
const file = (name: string) => join(folder, name)
const compared = async (...args: string[]) =>
  JSON.parse(await commandOutput(['compare', ...args, '--json'], { cwd: folder })) as Comparison[]

describe.skipIf(lacks('scipy'))('compare', () => {
  let expected: Record<'all' | 'inner' | 'ratios', Partial<Comparison>>

  beforeAll(async () => {
    expected = await runPython(
      `
      from scipy.ndimage import uniform_filter
      random = np.random.default_rng(1)
      truth = (uniform_filter(random.random((3, 30, 40)), 3) * 900).astype('f4')
      image = truth + 40 * random.normal(size=truth.shape) + 40j * random.normal(size=truth.shape)
      labels = np.zeros((30, 40), 'u1'); labels[5:20, 8:30] = 1; labels[25:, :4] = 2
      for name, array in dict(truth=truth, image=image, bright=100 * truth, labels=labels, small=truth[:, :9]).items():
        np.save(f'{args}/{name}.npy', array)
      a, b, peak = abs(image), truth.astype('f8'), float(truth.max())
      local = lambda v: uniform_filter(v, (1, 7, 7))
      ma, mb, c1, c2 = local(a), local(b), (0.01 * peak) ** 2, (0.03 * peak) ** 2
      ssim = (2 * ma * mb + c1) * (2 * (local(a * b) - ma * mb) + c2) / ((ma**2 + mb**2 + c1) * (local(a * a + b * b) - ma**2 - mb**2 + c2))
      def figures(part):
        rmse = np.sqrt(np.mean((a - b)[part] ** 2))
        return dict(rmse=rmse, nrmse=np.linalg.norm((a - b)[part]) / np.linalg.norm(b[part]), psnr=20 * np.log10(peak / rmse))
      inner = np.s_[:, 5:20, 8:30]
      corner = a[:, 25:, :4]
      signal = dict(mean=a[inner].mean(), sd=a[inner].std(ddof=1))
      ratios = dict(snr=signal['mean'] / corner.std(ddof=1), cnr=abs(signal['mean'] - corner.mean()) / corner.std(ddof=1))
      result = dict(all=dict(figures(np.s_[:]), sd=a.std(ddof=1)), inner=dict(figures(inner), **signal, ssim=ssim[inner].mean()), ratios=ratios)`,
      folder,
    )
    writeFileSync(
      file('roi.json'),
      JSON.stringify([{ name: 'inner', shape: 'rectangle', x: 8, y: 5, width: 22, height: 15 }]),
    )
  })

  function expectFigures(found: Comparison, wanted: Partial<Comparison>): void {
    for (const [name, value] of Object.entries(wanted))
      expect(Number(found[name as 'rmse']) / Number(value), name).toBeCloseTo(1, 4)
  }

  it('agrees with numpy over the image and in a region', async () => {
    const found = await compared(
      'image.npy',
      'truth.npy',
      '--reference',
      'truth.npy',
      '--roi',
      'roi.json',
    )
    expect(found.map(({ image, roi }) => `${image} ${roi}`)).toEqual([
      'image.npy all',
      'image.npy inner',
      'truth.npy all',
      'truth.npy inner',
    ])
    expectFigures(found[0], expected.all)
    expectFigures(found[1], expected.inner)
    expect(found[0].imse).toBeGreaterThan(0)
    expect(found[2]).toMatchObject({ rmse: 0, nrmse: 0, psnr: null, ssim: 1, imse: 0 })
  })

  it('takes a region for each label of a mask, and writes the error image', async () => {
    const found = await compared(
      'image.npy',
      '--reference',
      'truth.npy',
      '--roi',
      'labels.npy',
      '-o',
      'error.npy',
      '-o',
      'error.svg',
    )
    expect(found.map(({ roi }) => roi)).toEqual(['all', 'labels.npy 1', 'labels.npy 2'])
    expectFigures(found[1], expected.inner)
    const off = await runPython<number>(
      `result = abs(np.load(args + '/error.npy') - abs(np.load(args + '/image.npy')) + np.load(args + '/truth.npy')).max()`,
      folder,
    )
    expect(off).toBeLessThan(1e-3)
  })

  it('gives SNR and CNR against the regions that are named, and no area of unknown pixels', async () => {
    const args = ['image.npy', '--reference', 'truth.npy', '--roi', 'labels.npy']
    const roles = ['--noise-roi', 'labels.npy 2', '--contrast-roi', 'labels.npy 2']
    const [, inner] = await compared(...args, ...roles)
    expectFigures(inner, expected.ratios)
    expect(inner).not.toHaveProperty('area_mm2')
  })

  it('scales an image only when asked to', async () => {
    const args = ['compare', file('bright.npy'), '--reference', file('truth.npy'), '--json']
    const { stdout, stderr } = await runCli(args)
    expect(JSON.parse(stdout)[0].nrmse).toBeCloseTo(99, 3)
    expect(stderr).toContain('--fit-scale')
    expect((await compared(...args.slice(1, -1), '--fit-scale'))[0].nrmse).toBeLessThan(1e-6)
  })

  it('refuses images of different sizes, and an empty region', async () => {
    writeFileSync(
      file('outside.json'),
      JSON.stringify({ shape: 'ellipse', x: 99, y: 0, width: 5, height: 5 }),
    )
    for (const [args, message] of [
      [['small.npy'], 'small.npy has 3 planes of 40×9'],
      [['image.npy', '--roi', 'outside.json'], 'holds no pixel'],
    ] as const) {
      const { status, stderr } = await runCli(['compare', ...args, '--reference', 'truth.npy'], {
        cwd: folder,
      })
      expect([status, stderr]).toEqual([1, expect.stringContaining(message)])
    }
  })
})

it('lines up a DICOM series that is turned for display with the NIfTI of the same image', async () => {
  const made = randomExport(
    { matrix: [7, 10, 5], echoes: 2 },
    { fovMm: [70, 200, 15], geometry: obliqueGeometry(2, 1, -1) },
  )
  for (const name of ['turned/', 'stored.nii']) await writeImage(file(name), made)
  const [{ nrmse, area_mm2 }] = (await compared(
    'turned',
    '--reference',
    'stored.nii',
  )) as (Comparison & SignalFigures)[]
  expect(nrmse).toBeLessThan(1e-4)
  expect(area_mm2).toBeCloseTo(70 * 200, 0)
  await writeImage(file('sizeless.nii'), randomExport({ matrix: [7, 10, 1] }, { fovMm: undefined }))
  expect((await compared('sizeless.nii', '--reference', 'sizeless.nii'))[0]).not.toHaveProperty(
    'area_mm2',
  )
})

it('measures against a PAR/REC picture on a finer grid, at another scale', async () => {
  const spot = (size: number, pixelMm: number) =>
    Uint16Array.from({ length: size * size }, (_, i) => {
      const [x, y] = [i % size, Math.floor(i / size)].map((n) => pixelMm * (n - (size - 1) / 2))
      return 3 + 1000 * pixelMm * Math.exp(-((x - 8) ** 2 + (y + 4) ** 2) / 200)
    })
  const [coarse, fine] = [
    saved(parRec(spot(24, 3), [24, 24], 3)),
    saved(parRec(spot(80, 1), [80, 80], 1)),
  ]
  const [{ nrmse }] = await compared(coarse, '--reference', fine, '--fit-scale')
  expect(nrmse).toBeLessThan(0.02)
})

it.skipIf(lacks('shared'))(
  "measures against the scanner's own picture, on its finer grid",
  async () => {
    await commandOutput(['recon', dataPath('philips-ffe-labraw', 'ffe.lab'), '-o', file('ffe.nii')])
    const [{ nrmse }] = await compared(
      'ffe.nii',
      '--reference',
      dataPath('philips-ffe-labraw', 'ffe.par'),
      '--fit-scale',
    )
    expect(nrmse).toBeLessThan(0.25)
  },
)

describe('regions', () => {
  it('hold the same pixels as their outlines', () => {
    const [place, size] = [fc.integer({ min: -5, max: 25 }), fc.integer({ min: 1, max: 30 })]
    fc.assert(
      fc.property(
        fc.record({
          shape: fc.constantFrom('rectangle', 'ellipse'),
          x: place,
          y: place,
          width: size,
          height: size,
        }),
        (region) => {
          const outlined = planeMask({ shape: 'polygon', points: outlineOf(region) }, 32, 28)
          const differing = sum(planeMask(region, 32, 28).map((inside, i) => inside ^ outlined[i]))
          expect(differing).toBeLessThanOrEqual(region.shape === 'rectangle' ? 0 : 8)
        },
      ),
      { seed: 5 },
    )
  })

  it('keep to their slice, and give its statistics', () => {
    const mask = volumeMask(
      { shape: 'rectangle', x: 0, y: 0, width: 3, height: 1, slice: 1 },
      [3, 1, 2],
    )
    expect(regionStatistics([9, 9, 9, 1, 2, 3], mask)).toEqual({
      pixels: 3,
      mean: 2,
      deviation: 1,
      min: 1,
      max: 3,
    })
  })
})
