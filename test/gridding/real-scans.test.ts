import { globSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { readArrayFile } from '../../src/formats/arrays/array-file.ts'
import { readScan } from '../../src/formats/read-scan.ts'
import { nrmse } from '../../src/measure/errors.ts'
import { findMotion, prepared, processScan } from '../../src/pipeline/process.ts'
import { readOptionsOf } from '../../src/pipeline/prepare.ts'
import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import type { ScanRequest } from '../../src/pipeline/request.ts'
import { reconstruct } from '../../src/recon/reconstruct.ts'
import { noMotion } from '../../src/scan/motion.ts'
import { jobOf } from './scans.ts'
import { inlineRunner } from '../../src/work/task.ts'
import { relativeError } from '../numerics/direct-sums.ts'
import { dataPath, lacks } from '../support/environment.ts'

function withScan<Output>(
  pattern: string,
  input: RecipeInput,
  work: (request: ScanRequest) => Promise<Output>,
): Promise<Output> {
  return withFiles(async (files) => {
    const recipe = parseRecipe(input)
    const scan = await readScan(globSync(dataPath(pattern))[0], files, readOptionsOf(recipe))
    return work({ scan, recipe, runner: inlineRunner({ files, progress: () => undefined }) })
  })
}

async function imageOf(pattern: string, input: RecipeInput): Promise<Float32Array> {
  return (await withScan(pattern, input, processScan)).image.values
}

const OCTOPUS: RecipeInput = {
  traj: dataPath('octopus-spiral-20ch', 'ktraj.npy'),
  weights: dataPath('octopus-spiral-20ch', 'dcf.mat'),
  trajUnit: 'metre',
  fov: [384],
  matrix: [192],
}

describe.skipIf(lacks('shared'))('real scans', () => {
  it('ee369c-spiral matches its complex direct sum, with no scale factor', async () => {
    const path = dataPath('ee369c-spiral', 'reference.npy')
    const [reference] = (await withFiles((files) => readArrayFile(path, files))).arrays
    const image = await imageOf('ee369c-spiral/*.mat', { matrix: [128], combine: 'none' })
    expect(relativeError(image, reference.values)).toBeLessThan(1e-3)
  })

  it.each<[string, RecipeInput, number]>([
    ['ee369c-spiral/*.mat', { matrix: [128] }, 0.02],
    ['spirit-spiral-8ch/*.mat', { matrix: [360] }, 0.01],
    ['octopus-spiral-20ch/raw*.mat', OCTOPUS, 0.02],
    // The file's weights hold back the undersampled rim, which true areas do not.
    ['vd-spiral-phantom/*.mat', { matrix: [256] }, 0.2],
  ])(
    "%s gives the same image with the file's weights and Voronoi's",
    async (name, input, limit) => {
      const own = await imageOf(name, { ...input, dcf: 'file' })
      expect(nrmse(await imageOf(name, { ...input, dcf: 'voronoi' }), own)).toBeLessThan(limit)
    },
  )

  it('radial-abdomen gives the same image with Voronoi and Pipe–Menon weights', async () => {
    const of = (dcf: 'pipe' | 'voronoi') =>
      imageOf('radial-abdomen/*.mat', { traj: 'golden-angle', dcf })
    expect(nrmse(await of('pipe'), await of('voronoi'))).toBeLessThan(0.06)
  })

  it('philips-spiral2d is found to be 2,500 Hz off resonance', async () => {
    const hertz = await withScan(
      'philips-spiral2d/*.lab',
      { offResonance: 'auto' },
      async (request) => {
        return (await findMotion(prepared(request))).correction.demodulation! / request.scan.dwellS!
      },
    )
    expect(Math.abs(hertz - 2500)).toBeLessThan(50)
  })

  it('SENSE restores spirit-spiral-8ch from a third of its arms', async () => {
    await withScan('spirit-spiral-8ch/*.mat', { matrix: [360] }, async ({ scan, runner }) => {
      const of = async (every: number, method: 'direct' | 'sense') => {
        const motion = noMotion(scan.profiles.count)
        motion.weights = motion.weights.map((_, arm) => Number(arm % every === 0))
        const options = { method, iterations: 12 }
        return (await reconstruct({ ...jobOf(scan, options, [], motion), runner })).values
      }
      const whole = await of(1, 'direct')
      expect(nrmse(await of(3, 'direct'), whole)).toBeGreaterThan(0.4)
      expect(nrmse(await of(3, 'sense'), whole)).toBeLessThan(0.2)
    })
  })
})
