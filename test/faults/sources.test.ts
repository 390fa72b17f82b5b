import * as fs from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, test, vi } from 'vitest'
import { Workbench } from '../../main/workbench.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { runCli } from '../support/cli.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { peakOf, SIZE, writePointScan } from './point-scan.ts'

const workbench = new Workbench({ threads: 1 })
const recipe = parseRecipe()
afterAll(() => workbench.close())

async function peakIn(scan: string, bench = workbench) {
  return peakOf((await bench.reconstruct(scan, recipe)).image.values)
}

test('a second reconstruction comes from the cache, in another session too', async () => {
  const scan = writePointScan(temporaryFolder())
  const stages = async () => {
    const onProgress = vi.fn()
    await new Workbench({ threads: 1 }).reconstruct(scan, recipe, { onProgress })
    return onProgress.mock.calls.length
  }
  expect(await stages()).toBeGreaterThan(0)
  expect(await stages()).toBe(0)
})

test('samples that change are noticed, though their size and date stay the same', async () => {
  const folder = temporaryFolder()
  const scan = writePointScan(folder)
  const data = join(folder, 'scan.data')
  fs.utimesSync(data, 1e9, 1e9)
  const before = await peakIn(scan)
  const other = temporaryFolder()
  writePointScan(other, { brightness: 3 })
  fs.writeFileSync(data, fs.readFileSync(join(other, 'scan.data')))
  fs.utimesSync(data, 1e9, 1e9)
  expect((await peakIn(scan, new Workbench({ threads: 1 }))) / before).toBeCloseTo(3)
  expect((await peakIn(scan)) / before).toBeCloseTo(3)
})

test.each(['scan.data', 'scan.list'])(
  'a cached scan whose %s has gone is refused',
  async (name) => {
    const folder = temporaryFolder()
    const scan = writePointScan(folder)
    await peakIn(scan)
    fs.rmSync(join(folder, name))
    await expect(peakIn(scan)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(name),
    })
  },
)

test.each([
  ['rewritten', (folder: string) => writePointScan(folder, { brightness: 3 })],
  ['cut short', (folder: string) => fs.truncateSync(join(folder, 'scan.data'), 100)],
  ['removed', (folder: string) => fs.rmSync(join(folder, 'scan.data'))],
])('a scan that is %s during the work gives no image', async (_, change) => {
  const folder = temporaryFolder()
  const scan = writePointScan(folder)
  const onProgress = vi.fn().mockImplementationOnce(() => change(folder))
  await expect(workbench.reconstruct(scan, recipe, { onProgress })).rejects.toMatchObject({
    name: 'InputError',
  })
  expect(onProgress).toHaveBeenCalled()
})

test('a .data of more than 4 GiB gives the same image as the same profiles in a small one', async () => {
  const [small, large] = [0, 5].map((holeGib) => writePointScan(temporaryFolder(), { holeGib }))
  expect(fs.statSync(large.replace(/list$/, 'data')).size).toBeGreaterThan(5 * 2 ** 30)
  const { values } = (await workbench.reconstruct(large, recipe)).image
  expect(values).toEqual((await workbench.reconstruct(small, recipe)).image.values)
  expect(values.filter((value) => value > 1e-4 * peakOf(values))).toHaveLength(1)
  expect(values).toHaveLength(SIZE ** 2)
})

test('work that cannot fit in memory is refused, with the figures and no output', async () => {
  const cwd = temporaryFolder()
  const args = ['recon', writePointScan(cwd), '--matrix', '8000', '-o', 'a.npy']
  const { status, stderr } = await runCli(args, { cwd, env: { STILLSCAN_MEMORY_MB: '1000' } })
  expect(stderr).toMatch(/scan\.list .* needs at least [\d.]+ GB of memory, and there is 1 GB/)
  expect(status).toBe(1)
  expect(fs.readdirSync(cwd)).toEqual(['scan.data', 'scan.list'])
})
