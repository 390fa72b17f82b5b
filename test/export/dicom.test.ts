import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { writeImage, type ImageExport } from '../../main/export/images.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { emptyProfiles } from '../../src/scan/scan.ts'
import { lacks } from '../support/environment.ts'
import { runTool, start } from '../support/processes.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { AWKWARD, obliqueGeometry, randomExport } from './fixtures.ts'

const SERIES: Record<string, ImageExport> = {
  '2D, with no geometry and tiny values': randomExport({ matrix: [12, 9, 1] }, {}, 2e-9),
  '2D, of slices with gaps': randomExport(
    { matrix: [12, 9, 3] },
    { slices: 3, fovMm: [240, 90, 5], geometry: obliqueGeometry(0.4, 3) },
    4000,
  ),
  '3D, with a field of view alone': randomExport({ matrix: [8, 11, 4] }, { fovMm: [80, 220, 12] }),
  '3D, turned for display': randomExport(
    { matrix: [7, 10, 5] },
    { fovMm: [70, 200, 15], geometry: obliqueGeometry(2) },
  ),
  '3D, left-handed, with three echoes': randomExport(
    { matrix: [10, 7, 4], echoes: 3 },
    {
      fovMm: [300, 140, 16],
      geometry: obliqueGeometry(3, 1, -1),
      echoTimesS: [0.001, 0.002, 0.003],
      repetitionS: 0.005,
      fieldT: 3,
    },
    7e11,
  ),
}

async function written(
  made: ImageExport,
  folder = join(temporaryFolder(), 'series'),
): Promise<string[]> {
  await writeImage(`${folder}/`, made)
  return readdirSync(folder).map((name) => join(folder, name))
}

async function tagsOf(path: string): Promise<Record<string, string>> {
  const dump = await runTool('dcmdump', ['+L', '-Un', path])
  return Object.fromEntries(
    Array.from(
      dump.matchAll(/^\S+ \w\w (?:\[(.*)\]|\(no value.*\)) +#.* (\w+)$/gm),
      ([, value = '', name]) => [name, value],
    ),
  )
}

describe.each(Object.entries(SERIES))('%s', (_, made) => {
  it.skipIf(lacks('dciodvfy'))('has no error for dciodvfy', async () => {
    const paths = await written({
      ...made,
      scan: { ...made.scan, name: `${AWKWARD}.list` },
      patient: { name: 'Müller^Zoë', id: AWKWARD },
    })
    expect(paths).toHaveLength(made.image.matrix[2] * made.image.echoes)
    for (const path of [paths[0], paths.at(-1)!]) {
      const { stderr } = await start('dciodvfy', [path]).ended
      expect(stderr).toContain('MRImage')
      expect(stderr.split('\n').filter((line) => line.includes('Error'))).toEqual([])
    }
  })

  it.skipIf(lacks('dcm2niix', 'dcmdump', 'scipy'))(
    'has the voxels of the NIfTI export, at its positions, for dcm2niix',
    async () => {
      const folder = temporaryFolder()
      const [first] = await written(made, join(folder, 'series'))
      const dump = await runTool('dcmdump', ['+P', 'RealWorldValueSlope', first])
      const perLevel = Number(/FD (\S+)/.exec(dump)?.[1])
      await writeImage(join(folder, 'own.nii'), made)
      mkdirSync(join(folder, 'converted'))
      await runTool('dcm2niix', [
        '-b',
        'n',
        '-f',
        'e%e',
        '-o',
        join(folder, 'converted'),
        join(folder, 'series'),
      ])
      const found = await runPython<{
        voxels: number
        offMm: number
        error: number
        formsDiffer: number
      }>(
        `
      import glob, nibabel
      own = nibabel.load(args + '/own.nii')
      values = own.get_fdata().reshape(own.shape[:3] + (-1,))
      result = dict(voxels=0, offMm=0, error=0, formsDiffer=float(abs(own.get_qform() - own.get_sform()).max()))
      for echo, path in enumerate(sorted(glob.glob(args + '/converted/*.nii'))):
        other = nibabel.load(path)
        theirs = ${perLevel} * other.get_fdata().reshape((other.shape + (1,))[:3])
        world = nibabel.affines.apply_affine(other.affine, np.indices(theirs.shape).reshape(3, -1).T)
        index = np.rint(nibabel.affines.apply_affine(np.linalg.inv(own.affine), world)).astype(int)
        assert index.min() >= 0
        result['voxels'] += theirs.size
        result['offMm'] = max(result['offMm'], abs(nibabel.affines.apply_affine(own.affine, index) - world).max())
        result['error'] = max(result['error'], abs(values[(*index.T, echo)] - theirs.ravel()).max() / values.max())`,
        folder,
      )
      expect(found.voxels).toBe(made.image.values.length)
      expect(found.offMm).toBeLessThan(1e-3)
      expect(found.formsDiffer).toBeLessThan(1e-3)
      expect(found.error).toBeLessThan(1e-5)
    },
  )
})

describe.skipIf(lacks('dcmdump'))('what a series says', () => {
  const plain = randomExport({ matrix: [4, 4, 2] })
  const corrected = {
    ...plain,
    recipe: parseRecipe({ motion: 'auto' }),
    correction: { method: 'mask', fill: 'pocs' },
  } as const

  it('shares a study and a frame of reference with the same scan alone, and names nobody', async () => {
    const all = [plain, corrected, corrected, { ...plain, sourceFingerprint: 'beef' }]
    const tags = await Promise.all(all.map(async (made) => tagsOf((await written(made))[0])))
    const distinct = (name: string) => new Set(tags.map((one) => one[name])).size
    expect(
      ['StudyInstanceUID', 'FrameOfReferenceUID', 'SeriesInstanceUID', 'SOPInstanceUID'].map(
        distinct,
      ),
    ).toEqual([2, 2, 4, 4])
    expect(tags[1]).toMatchObject({
      StudyInstanceUID: tags[0].StudyInstanceUID,
      ImageType: expect.stringMatching(/^DERIVED/),
      SeriesDescription: 'Stillscan: corrected by mask + pocs',
      PatientName: '',
      PatientID: '',
    })
  })

  it('says so where the scan has no geometry', async () => {
    const made = { ...plain, notes: [] }
    expect((await tagsOf((await written(made))[0])).ImageComments).toContain(
      'no position or orientation',
    )
    await writeImage(join(temporaryFolder(), 'too.nii'), made)
    expect(made.notes).toMatchObject([
      { level: 'warning', text: expect.stringContaining('no position or orientation') },
    ])
  })

  it('gives TR, and not the time between excitations, where slices take turns', async () => {
    const profiles = emptyProfiles(6)
    profiles.slice.set([0, 2, 1, 0, 2, 1])
    profiles.excitation.set([0, 1, 2, 3, 4, 5])
    const trOf = async (sequenceTrS?: number) => {
      const facts = { slices: 3, profiles, repetitionS: 0.1, sequenceTrS }
      const [path] = await written(randomExport({ matrix: [4, 4, 3] }, facts))
      return Number((await tagsOf(path)).RepetitionTime)
    }
    expect([await trOf(), await trOf(0.28)]).toEqual([300, 280])
  })

  it('keeps awkward text as one value of a legal length', async () => {
    const tags = await tagsOf(
      (await written({ ...plain, patient: { name: 'Ж'.repeat(40), id: `${AWKWARD}\\x` } }))[0],
    )
    expect([tags.PatientName, tags.PatientID]).toEqual(['Ж'.repeat(32), `${AWKWARD}/x`])
  })

  it('replaces an earlier series of its name in a folder, and nothing else', async () => {
    const folder = temporaryFolder()
    writeFileSync(join(folder, 'notes.txt'), '')
    await written(randomExport({ matrix: [4, 4, 5] }), folder)
    await written(corrected, folder)
    expect(await written(plain, folder)).toHaveLength(1 + 2 + 2)
  })
})
