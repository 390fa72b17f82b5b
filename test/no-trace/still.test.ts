import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { estimateMotion, openScan, reconstruct } from '../../main/index.ts'
import { simulateHead } from '../../src/simulate/head/simulate.ts'
import { cliOutput } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { RUN, withoutShots } from './heads.ts'

describe('auto leaves a still scan as it is, and says why', () => {
  test.each([
    ['with decay along its echo trains', { t2: 80 }],
    ['in heavy noise', { snr: 4 }],
    ['under one coil', { coils: 1 }],
    ['line by line', { order: 'linear' }],
  ])('%s', async (_, settings) => {
    const head = simulateHead({ matrix: [64], coils: 4, motion: 'still', ...settings })
    const scan = 'order' in settings ? withoutShots(head.scan) : head.scan
    const result = await reconstruct(scan, { motion: 'auto' }, RUN)
    expect(result.values).toEqual((await reconstruct(scan, {}, RUN)).values)
    expect(result.notes).toMatchObject([
      { level: 'note', code: 'auto-picked', values: { method: 'none' } },
    ])
  })

  test
    .skipIf(lacks('shared'))
    .each(['espirit-brain/full.cfl', 'philips-ffe-labraw/ffe.raw', 'siemens-xa-brain/scan.dat'])(
    'the real %s',
    async (name) => {
      const { method, evidence } = await estimateMotion(await openScan(dataPath(name)), {}, RUN)
      expect(method).toBe('none')
      expect(evidence?.verdict).toBe('still')
      expect(evidence?.score).toBeLessThan(0.1)
    },
  )
})

test('info --motion and the batch report sort a folder by its motion', async () => {
  const cwd = temporaryFolder()
  const run = (call: string) => cliOutput(call.split(' '), { cwd })
  const head = 'simulate head --matrix 32 --coils 4 --shots 4'
  await commandOutput(`${head} --motion still -o scans/a.h5`.split(' '), { cwd })
  await commandOutput(`${head} --shift 12 -o scans/b.h5`.split(' '), { cwd })
  const { scans } = JSON.parse(await run('info scans --motion --json'))
  expect(scans).toMatchObject([
    { scan: 'b.h5', motionVerdict: 'moved' },
    { scan: 'a.h5', motionVerdict: 'still' },
  ])
  expect(scans[0].motion).toBeGreaterThan(0.5)
  expect(scans[1].motion).toBeLessThan(0.05)
  await run('batch scans -o out --motion auto --threads 1')
  const [header, , moved] = readFileSync(join(cwd, 'out/summary.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
  expect(header.at(-1)).toBe('motion')
  expect(Number(moved.at(-1))).toBeCloseTo(scans[0].motion, 2)
  expect(readFileSync(join(cwd, 'out/report.html'), 'utf8')).toMatch(/<h2>b.h5.*<h2>a.h5/s)
})
