import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { writePointScan } from '../faults/point-scan.ts'
import { runCli } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'

const cwd = temporaryFolder()
writePointScan(cwd)

async function warningsOf(call: string) {
  const { status, stderr } = await runCli(call.split(' '), { cwd })
  expect(status, stderr).toBe(0)
  return stderr.split('\n').filter((line) => line.includes('had no effect'))
}

beforeAll(async () => {
  const calls = [
    'simulate head --matrix 16 --coils 1 --shots 2 -o mixed/a',
    'simulate head --matrix 16 --coils 1 --shots 2 --trajectory radial -o mixed/b',
  ]
  await Promise.all(calls.map((call) => commandOutput(call.split(' '), { cwd })))
})

test.each([
  'recon scan.list -o a.npy',
  'figure scan.list -o a.svg',
  'animate scan.list --frames 2 --image-only -o frames/',
  'methods scan.list',
])('%s warns of the flags without effect, and of no other', async (call) => {
  const flags = '--dcf pipe --iterations 3 --duration 9 --mask-intervals 1:2 --mask-margin 0.1'
  expect(await warningsOf(`${call} ${flags}`)).toEqual([
    'warning: --dcf had no effect: scan.list is Cartesian.',
    'warning: --iterations had no effect: nothing iterates without --method cg, tv or sense.',
  ])
})

test("a flag that only one of a figure's panels uses has an effect", async () => {
  const rows = [[{ show: 'image', of: 'corrected', with: { method: 'tv' } }]]
  writeFileSync(join(cwd, 'tv.json'), JSON.stringify({ rows }))
  expect(await warningsOf('figure scan.list --layout tv.json --iterations 3 -o b.svg')).toEqual([])
})

test('batch warns once, of the flags that had no effect on any scan', async () => {
  // Of the two scans, only the radial one has density weights.
  expect(await warningsOf('batch mixed -o done --format npy --dcf pipe --iterations 3')).toEqual([
    'warning: --iterations had no effect on any scan: nothing iterates without --method cg, tv or sense.',
  ])
  expect(await warningsOf('batch mixed -o part --format npy --dcf pipe --shard 0/2')).toEqual([])
})
