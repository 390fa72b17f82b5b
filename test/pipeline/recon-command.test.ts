import {
  copyFileSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { cliOutput, runCli } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'

let stem: string
beforeAll(async () => {
  stem = join(temporaryFolder(), 'scan')
  // Large enough for the workers to be used.
  await commandOutput([
    'simulate',
    'breath-hold',
    '-o',
    stem,
    '--matrix',
    '96,64,32',
    '--coils',
    '16',
    '--echoes',
    '1',
  ])
})

it('gives the same bytes on one thread, on several, and from the cache', async () => {
  const images = []
  for (const flags of [['--threads', '1', '--no-cache'], ['--threads', '3'], []]) {
    await cliOutput(['recon', `${stem}.list`, '-o', `${stem}.npy`, ...flags])
    images.push(readFileSync(`${stem}.npy`))
  }
  expect(images.map((image) => image.equals(images[0]))).toEqual([true, true, true])
  expect(images[0].toString('latin1', 0, 128)).toMatch(/'<f4'.*\(32, 64, 96\)/)
})

it.each([
  ['a missing .data', (folder: string) => rmSync(join(folder, 'scan.data')), /scan\.data/],
  [
    'a short .data',
    (folder: string) => truncateSync(join(folder, 'scan.data'), 2 ** 22),
    /cut short[^]*--allow-partial/,
  ],
  [
    'a file of the wrong kind',
    (folder: string) => writeFileSync(join(folder, 'scan.list'), 'milk\neggs\n'),
    /scan\.list/,
  ],
  [
    'a sample that is not a number',
    (folder: string) =>
      writeFileSync(
        join(folder, 'scan.data'),
        readFileSync(`${stem}.data`).fill(0xff, 2 ** 24, 2 ** 24 + 8),
      ),
    /scan\.data holds values that are not finite/,
  ],
])('ends with status 1 and no output for %s', async (_, damage, message) => {
  const [folder, outputs] = [temporaryFolder(), temporaryFolder()]
  for (const ending of ['.list', '.data'])
    copyFileSync(stem + ending, join(folder, `scan${ending}`))
  damage(folder)
  const { status, stderr } = await runCli([
    'recon',
    join(folder, 'scan.list'),
    '-o',
    join(outputs, 'image.npy'),
  ])
  expect([status, readdirSync(outputs)]).toEqual([1, []])
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/^\s+at /m)
})

it.each([
  [['reconn'], /Did you mean recon/],
  [['recon', 'scan.list'], /needs an output/],
  [['recon', 'scan.list', '-o', 'image.jpeg'], /\.png/],
  [['recon', 'scan.list', '-o', 'image.png', '--motion', 'all'], /mask, shift, rigid/],
  [['recon', 'scan.list', '-o', 'image.png', '--matrix', '0'], /--matrix/],
  [['recon', 'scan.list', '-o', 'image.png', '--tr', '3', '--duration', '30'], /not both/],
])('ends with status 2 for the wrong call %j', async (args, message) => {
  const { status, stderr } = await runCli(args, { cwd: temporaryFolder() })
  expect(stderr).toMatch(message)
  expect(status).toBe(2)
})

it('warns once of each flag that had no effect, and of no other', async () => {
  const warningsWith = async (flags: string) => {
    const call = ['recon', `${stem}.list`, '-o', `${stem}.npy`, ...flags.split(' ')]
    return (await runCli(call)).stderr.match(/--.*(?= had no effect)/g)
  }
  expect(
    await warningsWith('--no-deapodize --dcf pipe --edge none --mask-margin 1 --iterations 3'),
  ).toEqual(['--dcf and --edge and --no-deapodize', '--mask-margin', '--iterations'])
  expect(await warningsWith('--duration 30 --mask-intervals 1:2 --mask-margin 1')).toBeNull()
})
