import { join } from 'node:path'
import { expect, test } from 'vitest'
import { frameReader } from '../../src/protocol/frames.ts'
import { runCli, startCli } from '../support/cli.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { peakOf, valuesIn, writePointScan } from './point-scan.ts'

async function reconstructIn(windowUrl: string, path: string) {
  const response = await fetch(new URL('/api/reconstruct', windowUrl), {
    method: 'POST',
    headers: { authorization: `Bearer ${new URL(windowUrl).searchParams.get('token')}` },
    body: JSON.stringify({ path, recipe: { matrix: [512] } }),
  })
  return frameReader()(await response.bytes()).at(-1)
}

test('commands and a window share one new data folder, and one output folder', async () => {
  const cwd = temporaryFolder()
  const options = { cwd, env: { STILLSCAN_HOME: join(cwd, 'home') } }
  const scans = [1, 2].map((brightness) => writePointScan(temporaryFolder(), { brightness }))
  const window = startCli(['serve', scans[0], '--port', '0'], options)
  const shown = window
    .firstLine()
    .then((url) => Promise.all(scans.map((scan) => reconstructIn(url, scan))))
  const turns = [0, 1, 2, 3, 4, 5]
  const outcomes = await Promise.all(
    turns.map((n) => runCli(['recon', scans[n % 2], '--matrix', '512', '-o', `${n}.npy`], options)),
  )
  for (const { status, stderr } of outcomes) {
    expect(stderr).not.toMatch(/cache|error/)
    expect(status).toBe(0)
  }
  const peaks = turns.map((n) => peakOf(valuesIn(join(cwd, `${n}.npy`))))
  expect(peaks.map((peak) => peak / peaks[0])).toEqual([1, 2, 1, 2, 1, 2])
  for (const frame of await shown) expect(frame).toHaveProperty('result')
  expect((await window.stop()).stderr).not.toMatch(/cache|error/)
})
