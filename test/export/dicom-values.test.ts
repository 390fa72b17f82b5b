import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { writeImage, type ImageExport } from '../../main/export/images.ts'
import { withFiles } from '../../main/files.ts'
import { scanFromArrays } from '../../src/formats/arrays/from-arrays.ts'
import { readImage } from '../../src/formats/images/read-image.ts'
import { extent } from '../../src/numerics/statistics.ts'
import { prepareScan } from '../../src/pipeline/prepare.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { randomExport } from './fixtures.ts'

async function onlyFile(made: ImageExport): Promise<string> {
  const folder = temporaryFolder()
  await writeImage(`${folder}/`, made)
  return join(folder, readdirSync(folder)[0])
}

const read = (path: string) => withFiles((files) => readImage(path, files))

function largestError(found: ArrayLike<number>, wanted: Float32Array): number {
  expect(found).toHaveLength(wanted.length)
  return extent(wanted.map((value, i) => Math.abs(found[i] - value)))[1]
}

describe.each([2e-9, 2.6, 7e11])('values up to %d', (peak) => {
  const made = randomExport({ matrix: [64, 48, 1] }, {}, peak)

  it.skipIf(lacks('dcm2pnm'))('fill the grey scale in DCMTK, in proportion', async () => {
    const path = await onlyFile(made)
    await runTool('dcm2pnm', ['+Wi', '1', '+op', path, `${path}.pgm`])
    const greys = readFileSync(`${path}.pgm`).subarray(-64 * 48)
    const wanted = made.image.values.map((value) => (255 * value) / peak)
    expect(largestError(greys, wanted)).toBeLessThan(1.5)
  })

  it('are read back to half of a 16-bit step', async () => {
    const { image } = await read(await onlyFile(made))
    expect(largestError(image.values, made.image.values) / peak).toBeLessThan(0.51 / 65535)
  })

  it.skipIf(lacks('dcmconv'))('keep their scale through an archive’s rewriting', async () => {
    const path = await onlyFile(made)
    for (const flags of [['+ti'], ['+ti', '-e'], ['+tb']]) {
      const copy = join(temporaryFolder(), 'copy.dcm')
      await runTool('dcmconv', [...flags, path, copy])
      const { image } = await read(copy)
      expect(largestError(image.values, made.image.values) / peak).toBeLessThan(0.51 / 65535)
    }
  })
})

describe('one number for the field of view', () => {
  const scanOf = (depth: number, fovMm?: number[]) =>
    scanFromArrays({
      samples: new Float32Array(2 * depth * 64).fill(1),
      shape: depth > 1 ? [depth, 8, 8] : [8, 8],
      axes: depth > 1 ? ['z', 'y', 'x'] : ['y', 'x'],
      fovMm,
    })
  const typed = (depth: number, fovMm?: number[]) =>
    prepareScan(scanOf(depth, fovMm), parseRecipe({ fov: [514] })).fovMm

  it('is the side of a volume, and never the thickness of a slice', () => {
    expect([typed(4), scanOf(4, [514]).fovMm]).toEqual(Array(2).fill([514, 514, 514]))
    expect([typed(1), scanOf(1, [514]).fovMm]).toEqual(Array(2).fill([514, 514, 0]))
    expect(typed(1, [200, 200, 5])).toEqual([514, 514, 5])
  })

  it.skipIf(lacks('dcmdump')).each([
    [0, 'no value available'],
    [Math.fround(4.7), '[4.7]'],
  ])('with a thickness of %d is written with %s', async (thicknessMm, text) => {
    const made = randomExport({ matrix: [8, 8, 1] }, { fovMm: [514, 514, thicknessMm] })
    expect(await runTool('dcmdump', ['+P', 'SliceThickness', await onlyFile(made)])).toContain(text)
  })
})
