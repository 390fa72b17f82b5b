import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { checkCase } from './generated-cases.ts'
import { generate, misfit, reconstructed, scanOf } from './support.ts'

const skipped = lacks('scipy')
const { folder, cases } = skipped ? { folder: '', cases: [] } : await generate('ismrmrd_files.py')

describe.skipIf(skipped)('ISMRMRD and fastMRI written by h5py', () => {
  it.each(cases)('$file $options', (entry) => checkCase(folder, entry))

  it('leaves the samples in the file, unless its layout is a later one', async () => {
    const kinds = ['long.h5', 'deep-index.h5', 'wide-chunks.h5', 'latest.h5'].map(
      async (file) => (await scanOf(join(folder, file))).storage.kind,
    )
    expect(await Promise.all(kinds)).toEqual(['file', 'file', 'file', 'memory'])
  })

  it('uses the complete records of a cut-off copy only when allowed', async () => {
    const bytes = readFileSync(join(folder, 'long.h5'))
    const path = join(folder, 'cut.h5')
    writeFileSync(path, bytes.subarray(0, 0.6 * bytes.length))
    await expect(scanOf(path)).rejects.toThrow(/but its header describes.*\n.*--allow-partial/)
    const { count } = (await scanOf(path, { allowPartial: true })).profiles
    expect(count).toBeGreaterThan(50)
    expect(count).toBeLessThan(150)
  })
})

describe.skipIf(lacks('scipy', 'ismrmrd_generate_cartesian_shepp_logan'))(
  'ISMRMRD written by its own tools',
  () => {
    const phantom = async (...flags: string[]) => {
      const path = join(temporaryFolder(), 'phantom.h5')
      await runTool('ismrmrd_generate_cartesian_shepp_logan', [
        '-o',
        path,
        '-m',
        '64',
        '-c',
        '4',
        ...flags,
      ])
      return path
    }

    it('gives the image that they give', async () => {
      const path = await phantom('-k')
      const { image } = await reconstructed(path)
      await runTool('ismrmrd_recon_cartesian_2d', [path])
      const theirs = await runPython<number[]>(
        `import h5py; result = h5py.File(args)['dataset/cpp/data'][()].ravel()`,
        path,
      )
      expect(misfit(image.values, theirs)).toBeLessThan(1e-4)
    })

    it('keeps noise, repetitions and calibration lines apart', async () => {
      const { scan, said } = await reconstructed(await phantom('-C', '-a', '2', '-w', '16'))
      expect([scan.frames, scan.profiles.count, scan.noise?.length]).toEqual([2, 80, 4])
      expect(said).toMatch(/GRAPPA/)
    })
  },
)
