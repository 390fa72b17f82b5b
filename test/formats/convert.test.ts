import { existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { runCli } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import {
  axisAttributes,
  FLAT,
  indicesOf,
  listFiles,
  pointObject,
  saved,
  times,
  turn,
} from './philips-files.ts'
import { misfit, npyValues, reconstructed, referenceOf } from './support.ts'
import { spokesMat } from './twins.ts'

const ENDINGS = ['.h5', '.mat', '.npz', '.cfl']

async function converted(path: string, ...flags: string[]): Promise<string> {
  const stem = join(temporaryFolder(), 'out')
  await commandOutput([
    'convert',
    path,
    ...flags,
    ...ENDINGS.flatMap((ending) => ['-o', stem + ending]),
  ])
  return stem
}

async function expectSameImage(path: string, stem: string, options = {}) {
  const { image } = await reconstructed(path, options)
  for (const ending of ENDINGS) {
    const again = (await reconstructed(stem + ending)).image
    expect({ ...again, values: ending }).toEqual({ ...image, values: ending })
    expect(misfit(again.values, image.values), ending).toBeLessThan(1e-3)
    expect(
      Math.hypot(...again.values.subarray(0, 9999)) / Math.hypot(...image.values.subarray(0, 9999)),
      ending,
    ).toBeCloseTo(1, 2)
  }
}

async function griddedByBart(out: string, size: number): Promise<Float32Array> {
  await runTool('bart', ['fmac', out, `${out}_weights`, `${out}-w`])
  const files = [`${out}_traj`, `${out}-w`, `${out}-image`]
  await runTool('bart', ['nufft', '-a', '-d', `${size}:${size}:1`, ...files])
  return (await referenceOf(`${out}-image.cfl`)).image.values
}

const axes = [{ bins: 32, pixels: 16, firstBin: -9 }, { bins: 13, pixels: 13, firstBin: -13 }, FLAT]
const { truth, sample } = pointObject(axes)
const rowsOf = (labels: Record<string, number>, own = axes, take = sample) =>
  indicesOf(own[1]).flatMap((ky) =>
    [0, 1].map((chan) => ({
      labels: { ...labels, ky, chan },
      samples: indicesOf(own[0]).map((kx) => times(take([kx, ky, 0]), turn(chan))),
    })),
  )
const noise = rowsOf({})
  .slice(0, 2)
  .map((row) => ({ ...row, type: 'NOI' }))
const path = saved(listFiles(axisAttributes(axes), [...noise, ...rowsOf({})]))
const stem = await converted(path, '--fov', '160,130,5', '--tr', '4')

describe('convert', () => {
  it('writes files that open again, with the facts that it was given', async () => {
    await expectSameImage(path, stem)
    expect((await reconstructed(`${stem}.h5`)).scan).toMatchObject({
      fovMm: [160, 130, 5],
      repetitionS: expect.closeTo(0.004, 9),
      noise: { length: 2 },
    })
  })

  it('keeps echoes, slices, frames, averages and phase oversampling', async () => {
    const wide = [axes[0], { bins: 12, pixels: 9, firstBin: -4 }, FLAT]
    const rows = [0, 1].flatMap((dyn) =>
      [0, 1, 2].flatMap((loca) =>
        [0, 1].flatMap((echo) =>
          [0, 1].flatMap((aver) =>
            rowsOf(
              { dyn, loca, echo, aver },
              wide,
              pointObject(wide, 8 * loca + 4 * dyn + 2 * echo + aver).sample,
            ),
          ),
        ),
      ),
    )
    const many = saved(listFiles(axisAttributes(wide), rows))
    await expectSameImage(many, await converted(many))
  })

  it.skipIf(lacks('scipy'))('gives SciPy and NumPy the same image by an inverse FFT', async () => {
    const images = await runPython<number[][]>(
      `
      from scipy.io import loadmat
      image = lambda k: np.sqrt((abs(np.fft.fftshift(np.fft.ifft2(np.fft.ifftshift(k, (1, 2))), (1, 2))) ** 2).sum(0)).ravel()
      npz, mat = np.load(args + '.npz'), loadmat(args + '.mat')
      assert (str(npz['axes']), mat['axes'][0]) == ('coil,y,x', 'x,y,coil')
      result = [image(npz['kspace']), image(mat['kspace'].T)]`,
      stem,
    )
    for (const image of images) expect(misfit(image, truth)).toBeLessThan(1e-4)
  })

  it.skipIf(lacks('bart'))('gives BART the same image', async () => {
    await runTool('bart', ['fft', '-i', '7', stem, `${stem}-coils`])
    await runTool('bart', ['rss', '8', `${stem}-coils`, `${stem}-image`])
    expect(misfit((await referenceOf(`${stem}-image.cfl`)).image.values, truth)).toBeLessThan(1e-4)
  })

  it.skipIf(lacks('scipy', 'ismrmrd_recon_cartesian_2d'))(
    'gives the ISMRMRD tools the same image',
    async () => {
      await runTool('ismrmrd_recon_cartesian_2d', [`${stem}.h5`])
      const theirs = await runPython<number[]>(
        `import h5py; result = h5py.File(args)['dataset/cpp/data'][()].ravel()`,
        `${stem}.h5`,
      )
      expect(misfit(theirs, truth)).toBeLessThan(1e-4)
    },
  )

  it('writes spokes with their trajectory and weights, which open again', async () => {
    const spokes = spokesMat(1)
    await expectSameImage(spokes, await converted(spokes, '--matrix', '32'), { matrix: [32] })
  })

  it.skipIf(lacks('bart'))('writes spokes that BART grids to the same image', async () => {
    const spokes = spokesMat(1)
    const { image } = await reconstructed(spokes, { matrix: [32], combine: 'none' })
    const out = await converted(spokes, '--matrix', '32')
    expect(misfit(await griddedByBart(out, 32), image.values)).toBeLessThan(5e-3)
  })

  it.skipIf(lacks('shared', 'bart'))(
    'writes a spiral with its trajectory and weights, which BART grids to the reference',
    async () => {
      const spiral = dataPath('ee369c-spiral', 'rt_spiral_03.mat')
      const out = await converted(spiral)
      await expectSameImage(spiral, out)
      expect(
        misfit(
          await griddedByBart(out, 128),
          npyValues(dataPath('ee369c-spiral', 'reference.npy')),
        ),
      ).toBeLessThan(5e-3)
    },
  )

  it('leaves nothing behind when the input or the call is wrong', async () => {
    const alone = saved({ 'a.list': listFiles(axisAttributes(axes), rowsOf({}))['raw_001.list'] })
    expect(await runCli(['convert', alone, '-o', join(dirname(alone), 'a.h5')])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/a.data is missing/),
    })
    expect((await runCli(['convert', path, '-o', `${stem}.xyz`])).status).toBe(2)
    expect([readdirSync(dirname(alone)), existsSync(`${stem}.xyz`)]).toEqual([['a.list'], false])
  })
})
