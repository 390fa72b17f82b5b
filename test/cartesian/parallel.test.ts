import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import type { RecipeInput } from '../../src/pipeline/recipe.ts'
import { npyValues, reconstructed } from '../formats/support.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'

const values = async (path: string, recipe?: RecipeInput) =>
  (await reconstructed(path, recipe)).image.values

describe.skipIf(lacks('shared'))('real brains', () => {
  it.each(['sense', 'grappa', undefined] as const)(
    'und2x2 comes within 0.08 of the full scan: %s',
    async (method) => {
      const full = await values(dataPath('espirit-brain', 'full.cfl'))
      expect(
        nrmse(await values(dataPath('espirit-brain', 'und2x2.cfl'), { method }), full),
      ).toBeLessThan(0.08)
    },
  )

  it.each(['pocs', 'conjugate'] as const)(
    '%s is closer to the full scan than zero-filling',
    async (fill) => {
      const full = await values(dataPath('partial-fourier-brain', 'kdata1.mat'))
      const partial = dataPath('partial-fourier-brain', 'kdata_phase_error_severe.mat')
      expect(nrmse(await values(partial, { fill }), full)).toBeLessThan(
        nrmse(await values(partial), full),
      )
    },
  )

  it('POCS does no harm where the phase is too rough for it', async () => {
    const path = dataPath('philips-dixon', 'raw_000.list')
    const maskIntervals = [4, 24, 43, 63, 74, 94].map((first): [number, number] => [
      first - 0.5,
      first + 1.5,
    ])
    const mask: RecipeInput = { motion: 'mask', tr: 1000, maskIntervals }
    const full = await values(path)
    expect(nrmse(await values(path, { ...mask, fill: 'pocs' }), full)).toBeLessThan(
      1.02 * nrmse(await values(path, mask), full),
    )
  })

  it.skipIf(lacks('scipy'))(
    'SENSE unfolds a head that is wider than the field of view',
    async () => {
      const [full, half] = [
        dataPath('brain-npz', 'brain_8ch.npz'),
        join(temporaryFolder(), 'half.npy'),
      ]
      await runPython(
        `k = np.load(args[0])['kspace']; k[..., 1:116:2] = k[..., 141::2] = 0; np.save(args[1], k)`,
        [full, half],
      )
      expect(nrmse(await values(half, { method: 'sense' }), await values(full))).toBeLessThan(0.08)
    },
  )
})

describe.skipIf(lacks('bart', 'scipy'))("BART's phantom under eight coils", () => {
  let folder: string
  beforeAll(async () => {
    folder = temporaryFolder()
    await runTool('bart', ['phantom', '-k', '-s', '8', '-x', '64', join(folder, 'phantom')])
    await runPython(
      `
      import os; os.chdir(args)
      k = np.fromfile('phantom.cfl', np.complex64).reshape(8, 64, 64)
      def save(name, k, kept):
          axes = tuple(range(1, k.ndim))
          images = np.fft.fftshift(np.fft.ifftn(np.fft.ifftshift(k, axes), axes=axes), axes)
          np.save(name + '_truth', np.ascontiguousarray(np.linalg.norm(images, axis=0), np.float32))
          np.save(name, (k * kept).astype(np.complex64))
      n = np.arange(64)
      centre = abs(n - 32) < 11
      save('lines', k, ((n % 3 == 2) | centre)[:, None])
      save('tiny', 1e-12 * k, ((n % 3 == 2) | centre)[:, None])
      save('full', k, 1)
      along_x = np.exp(-np.arange(-2, 2) ** 2 / 4.0)
      save('random', k[..., None] * along_x, ((np.random.default_rng(1).random((64, 64)) < 0.5) | np.outer(centre, centre))[..., None])
      save('volume', k[..., None] * along_x, (np.outer(n % 2 == 0, n % 2 == 0) | np.outer(centre, centre))[..., None])`,
      folder,
    )
  })

  async function error(name: string, recipe: RecipeInput) {
    const axes: RecipeInput['axes'] = ['volume', 'random'].includes(name)
      ? ['coil', 'z', 'y', 'x']
      : ['coil', 'y', 'x']
    return nrmse(
      await values(join(folder, `${name}.npy`), { axes, ...recipe }),
      npyValues(join(folder, `${name}_truth.npy`)),
    )
  }

  it.each(['lines', 'tiny', 'volume'])('is unfolded by both methods: %s', async (name) => {
    expect(await error(name, { method: 'direct' })).toBeGreaterThan(0.25)
    expect(await error(name, { method: 'grappa' })).toBeLessThan(0.06)
    expect(await error(name, { method: 'sense' })).toBeLessThan(0.06)
  })

  it('gets GRAPPA for a regular pattern, and SENSE for a random one', async () => {
    const unasked = (name: string) =>
      reconstructed(join(folder, `${name}.npy`), { axes: ['coil', 'z', 'y', 'x'] })
    expect((await unasked('volume')).said).toMatch(/so GRAPPA fills/)
    const { image, said } = await unasked('random')
    expect(said).toMatch(/so SENSE fills/)
    expect(nrmse(image.values, npyValues(join(folder, 'random_truth.npy')))).toBeLessThan(0.06)
  })

  it('has masked lines restored by --fill parallel, though a mask alone leaves the method direct', async () => {
    const mask: RecipeInput = {
      motion: 'mask',
      tr: 1000,
      maskIntervals: [
        [15.5, 17.5],
        [44.5, 46.5],
      ],
    }
    expect(await error('full', { ...mask, fill: 'parallel' })).toBeLessThan(
      (await error('full', mask)) / 4,
    )
  })

  it('says when there is no centre to calibrate on', async () => {
    await expect(error('full', { removeCentre: 0.2, method: 'sense' })).rejects.toThrow(
      /neighbouring lines at the centre/,
    )
  })
})
