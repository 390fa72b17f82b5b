// What is exported is what was on show: the plane, the turn, the echo and the regions.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { decode } from 'fast-png'
import Papa from 'papaparse'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { runExport } from '../../main/api/export-work.ts'
import { readMagnitudes } from '../../main/export/reference.ts'
import { withScanData, type ScanJob } from '../../main/export/scan-data.ts'
import { scanFigure } from '../../main/export/scan-figure.ts'
import { Workbench } from '../../main/workbench.ts'
import type { ImagePanel } from '../../src/export/figure/figure.ts'
import { parseLayout } from '../../src/export/layout/layout.ts'
import { sceneOf } from '../../src/export/movie/scene.ts'
import { movieSchema } from '../../src/export/movie/settings.ts'
import { gridOf } from '../../src/measure/grid.ts'
import { regionOn, volumeMask } from '../../src/measure/regions.ts'
import { range, sum } from '../../src/numerics/statistics.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import type { Image } from '../../src/scan/image.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { correlation } from '../window/pixels.ts'
import { smallBreathHold } from './fixtures.ts'

const [WIDTH, HEIGHT, DEPTH] = [32, 24, 8]
const VIEW = { plane: 'xz', flip: true, turn: 90 } as const
const folder = temporaryFolder()
const workbench = new Workbench({ threads: 1, cache: false })
let job: ScanJob
let truth: string
let image: Image

const voxel = ({ values }: Image, echo: number, x: number, y: number, z: number) =>
  values[((echo * DEPTH + z) * HEIGHT + y) * WIDTH + x]
/** The xz plane at y = 9, mirrored and then turned clockwise: z runs to the left, and x upwards. */
const expected = (echo: number) =>
  range(WIDTH).flatMap((row) =>
    range(DEPTH).map((column) => voxel(image, echo, WIDTH - 1 - row, 9, DEPTH - 1 - column)),
  )

beforeAll(async () => {
  const made = await smallBreathHold(folder)
  truth = made.truth
  job = { workbench, path: made.scan, recipe: parseRecipe({ fov: [400, 300, 250], duration: 35 }) }
  image = (await workbench.reconstruct(job.path, job.recipe)).image
})
afterAll(() => workbench.close())

describe('the plane and the turn on show', () => {
  it('are those of a PNG, and of the PNG that is made again from it', async () => {
    const [first, again] = ['first.png', 'again.png'].map((name) => join(folder, name))
    const flags = ['--plane', 'xz', '--flip', '--turn', '90', '--slice', '9']
    await commandOutput(['recon', job.path, ...flags, '-o', first])
    await commandOutput(['recon', job.path, '--recipe', first, '-o', again])
    const [picture, remade] = [first, again].map((path) => decode(readFileSync(path)))
    expect([picture.width, picture.height]).toEqual([DEPTH, WIDTH])
    expect(correlation([...picture.data], expected(0))).toBeGreaterThan(0.9999)
    expect(remade.data).toEqual(picture.data)
  })

  it('are those of a figure', async () => {
    const layout = parseLayout({ ...VIEW, slice: 9, echo: 1, rows: [[{ show: 'image' }]] })
    const { plane, pixelMm } = (await scanFigure(job, layout)).figure.rows[0][0] as ImagePanel
    expect(correlation([...plane.values], expected(1))).toBeCloseTo(1, 6)
    expect(pixelMm).toEqual([250 / DEPTH, 400 / WIDTH])
  })

  it('are those of a movie, which says how far it has come', async () => {
    await withScanData(job, async (data) => {
      const settings = movieSchema.parse({ ...VIEW, imageOnly: true })
      const scene = await sceneOf(data, { slice: 9, echo: 0, frame: 0 }, settings)
      const likeness = async (taken: number) => {
        const { rgba } = await scene.screens[0].at(taken)
        return correlation([...rgba.filter((_, i) => i % 4 === 0)], expected(0))
      }
      expect(await likeness(scene.profiles - 2)).toBeGreaterThan(0.99)
      expect(await likeness(scene.profiles >> 2)).toBeLessThan(0.8)
      expect(scene.clockAt(scene.profiles / 2)).toMatch(/^Forming: 50%, 17\.\d of 34\.\d s/)
      expect(scene.clockAt(scene.profiles)).toMatch(/^Finished/)
    })
  })
})

it('tabulates the errors of each echo in the slice on show', async () => {
  const output = join(folder, 'errors.csv')
  const request = { ...job, output, reference: { source: truth, fitScale: false }, regions: [] }
  await runExport(
    'exportErrors',
    { ...request, only: { plane: 'xy', slice: 3 } },
    { workbench, job: {} },
  )
  const rows = Papa.parse<{ nrmse: number }>(readFileSync(output, 'utf8').trim(), {
    header: true,
    dynamicTyping: true,
  }).data
  const reference = (await readMagnitudes(truth)).image
  for (const echo of [0, 1]) {
    const [own, true_] = [image, reference].map((of) =>
      range(WIDTH * HEIGHT).map((i) => voxel(of, echo, i % WIDTH, Math.floor(i / WIDTH), 3)),
    )
    const error = Math.hypot(...own.map((value, i) => value - true_[i])) / Math.hypot(...true_)
    expect(rows[echo].nrmse).toBeCloseTo(error, 4)
  }
})

it('keeps a region on the same voxels of the object when the matrix changes', async () => {
  const { scan } = await workbench.reconstruct(job.path, job.recipe)
  const matrix: Image['matrix'] = [3 * WIDTH, 3 * HEIGHT, 3 * DEPTH]
  const fine = (await workbench.reconstruct(job.path, { ...job.recipe, matrix })).image
  const grid = gridOf(scan, image.matrix)
  const region = { shape: 'rectangle', x: 7, y: 9, width: 1, height: 1, slice: 5, grid } as const
  const mask = volumeMask(regionOn(gridOf(scan, matrix), region), matrix)
  expect(sum(mask)).toBe(9)
  // Interpolation keeps the value at the middle of the old voxel.
  const middle = mask.indexOf(1) + matrix[0] + 1
  expect(fine.values[middle]).toBeCloseTo(voxel(image, 0, 7, 9, 5), 4)
})
