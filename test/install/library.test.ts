import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import {
  attachTrace,
  Cancelled,
  describeScan,
  InputError,
  openScan,
  readRecipe,
  reconstruct,
} from '../../main/index.ts'
import { SIZE, valuesIn, writePointScan } from '../faults/point-scan.ts'
import { cliOutput } from '../support/cli.ts'
import { temporaryFolder } from '../support/temporary.ts'

const cwd = temporaryFolder()
const scan = writePointScan(cwd)

test('gives the image of the command line, and leaves the data folder alone', async () => {
  const { shape, values } = await reconstruct(scan, { matrix: [48, 40], combine: 'mean' })
  await cliOutput(
    ['recon', scan, '--matrix', '48,40', '--combine', 'mean', '--no-cache', '-o', 'a.npy'],
    { cwd },
  )
  expect(shape).toEqual([40, 48])
  expect(values).toEqual(valuesIn(join(cwd, 'a.npy')))
  expect(readdirSync(process.env.STILLSCAN_HOME!)).toEqual([])
})

test('describes a scan as the command line does', async () => {
  const summary = await describeScan(scan)
  expect(summary).toMatchObject({ coils: 2, matrix: [SIZE, SIZE, 1] })
  expect(summary).toEqual(JSON.parse(await cliOutput(['info', scan, '--json'])))
})

test('corrects by a trace, and saves a file whose recipe does so again', async () => {
  const trace = join(cwd, 'trace.txt')
  writeFileSync(trace, Array.from({ length: 100 }, (_, n) => (n < 70 ? 0 : 5)).join('\n'))
  const { recipe } = await attachTrace({ motion: 'shift', duration: 9, fov: [SIZE] }, trace, {
    traceDt: 0.1,
  })
  const result = await reconstruct(scan, recipe)
  expect(result.motion).toHaveLength(SIZE)
  expect([result.motion[0].dy_mm, result.motion.at(-1)!.dy_mm]).toEqual([0, 5])
  await result.save(join(cwd, 'b.nii'))
  expect((await reconstruct(scan, readRecipe(join(cwd, 'b.nii')))).values).toEqual(result.values)
})

test('values from the cache own their buffer', async () => {
  const first = await reconstruct(scan, {}, { cache: true })
  const second = await reconstruct(scan, {}, { cache: true })
  expect(new Float32Array(second.values.buffer)).toEqual(first.values)
})

test('rejects with the errors that it exports', async () => {
  await expect(reconstruct(join(cwd, 'absent.list'))).rejects.toBeInstanceOf(InputError)
  await expect(reconstruct(scan, { iterations: -1 })).rejects.toBeInstanceOf(InputError)
  await expect(reconstruct(scan, {}, { threads: 0 })).rejects.toBeInstanceOf(InputError)
  await expect(reconstruct(scan, {}, { signal: AbortSignal.abort() })).rejects.toBeInstanceOf(
    Cancelled,
  )
})

test('maskIntervals drops the same profiles as a flag, in a recipe file and as an option', async () => {
  // Profile n is taken at n seconds.
  const maskIntervals: [number, number][] = [
    [2.5, 5.5],
    [27.5, 29.5],
  ]
  const recipe = { duration: SIZE, maskIntervals }
  writeFileSync(join(cwd, 'mask.json'), JSON.stringify(recipe))
  const recon = (...flags: string[]) => cliOutput(['recon', scan, ...flags], { cwd })
  await recon('--duration', `${SIZE}`, '--mask-intervals', '2.5:5.5,27.5:29.5', '-o', 'flag.npy')
  await recon('--recipe', 'mask.json', '-o', 'file.npy')
  const byFlag = valuesIn(join(cwd, 'flag.npy'))
  expect(valuesIn(join(cwd, 'file.npy'))).toEqual(byFlag)
  for (const result of [
    await reconstruct(scan, recipe),
    await reconstruct(await openScan(scan, { duration: SIZE }), { maskIntervals }),
  ]) {
    const dropped = result.motion.filter(({ weight }) => weight === 0).map(({ shot }) => shot)
    expect(dropped).toEqual([3, 4, 5, 28, 29])
    expect(result.values).toEqual(byFlag)
  }
})
