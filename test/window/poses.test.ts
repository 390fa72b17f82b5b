import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest'
import { CLI } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { IN_ELECTRON } from '../support/electron.ts'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { drop } from './drop.ts'
import { closeBrowser, openWindow, type OpenWindow } from './open-window.ts'
import { accessibilityFaults, figuresIn, pane, settled, valueAt } from './panes.ts'
import { planeIn } from './pixels.ts'

const SIZE = 64
const folder = temporaryFolder()
const file = (name: string) => join(folder, name)
const table = file('tracker/poses.csv')
let window: OpenWindow | undefined

async function open(files: string[], home = temporaryFolder()): Promise<Page> {
  await close()
  window = await openWindow(files, home)
  if (files.length > 0) await settled(window.page)
  return window.page
}

async function close(): Promise<void> {
  const complaints = window?.complaints.slice() ?? []
  await window?.close()
  window = undefined
  expect(complaints).toEqual([])
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

/** The NRMSE of the uncorrected and the corrected pane, once the caption says `done`. */
async function errors(page: Page, done: string): Promise<number[]> {
  await pane(page, 'Corrected').getByText(done).waitFor()
  await settled(page)
  return figuresIn(page.getByRole('table', { name: 'Errors in this slice' }), 'NRMSE')
}

afterEach(close)
afterAll(closeBrowser)

describe.skipIf(!IN_ELECTRON && lacks('chromium'))('a head that turns', () => {
  beforeAll(async () => {
    const small = ['--matrix', `${SIZE}`, '--shots', '4', '--shift', '8']
    await commandOutput(['simulate', 'head', ...small, '-o', file('head')])
    mkdirSync(file('tracker'))
    renameSync(file('head_poses.csv'), table)
  })

  it('is corrected by a dropped table, which can be removed, undone and found again', async () => {
    const home = temporaryFolder()
    let page = await open([file('head.h5')], home)
    await button(page, 'Panes').click()
    await window!.choose(file('head_truth.npy'), () =>
      button(page, 'Open reference image…').click(),
    )
    await page.keyboard.press('m')
    await drop(page, [table])
    const [before, after] = await errors(page, 'poses undone')
    expect(after).toBeLessThan(0.4 * before)

    await button(page, 'Remove the poses').click()
    expect(await errors(page, 'no motion corrected')).toEqual([before, before])
    await page.keyboard.press('ControlOrMeta+z')
    expect(await errors(page, 'poses undone')).toEqual([before, after])

    await page.keyboard.press('3')
    for (const line of readFileSync(table, 'utf8').trim().split('\n').slice(1)) {
      const [shot, , ...pose] = line.split(',')
      const shown = await figuresIn(pane(page, 'Poses'), shot)
      pose.forEach((value, i) => expect(shown[i]).toBeCloseTo(Number(value), 1))
    }
    await page.keyboard.press('1')
    await button(page, 'Poses from poses.csv').click()
    expect(await accessibilityFaults(page)).toEqual([])
    const saved = page.waitForResponse(
      (response) =>
        response.url().endsWith('/saveWork') &&
        !!response.request().postData()?.includes('"posesInvert":true'),
    )
    await page.getByLabel('Invert poses').check()
    await saved

    page = await open([file('head.h5')], home)
    await button(page, 'Poses from poses.csv').click()
    expect(await page.getByLabel('Invert poses').isChecked()).toBe(true)
    await page.getByLabel('Invert poses').uncheck()
    await button(page, 'Copy as command').click()
    await page.getByText('stillscan recon').waitFor()
    await settled(page)

    if (process.platform === 'win32') return
    const command = await page.evaluate<string>('navigator.clipboard.readText()')
    const define = `stillscan() { "${process.execPath}" "${CLI}" "$@" --no-cache; }`
    await runTool('sh', ['-c', `${define}; ${command}`], { cwd: folder })
    const written = planeIn(file('head_recon.npy'), 0)
    for (const across of [0.35, 0.5, 0.65]) {
      const { x, y, value } = await valueAt(pane(page, 'Corrected'), across, 0.52)
      expect(value).toBe(Number(written[y * SIZE + x].toPrecision(4)))
    }
  })

  it('lets the user say what a table is, and offers a way out of one that is too short', async () => {
    const page = await open([file('head.h5')])
    const bare = file('tracker/six.txt')
    const rows = [0, 1, 2, 3].map((shot) => [0, 0, shot % 2, 0, (shot % 2) / 2, 0].join(' '))
    writeFileSync(bare, rows.join('\n'))
    await drop(page, [bare])
    await button(page, 'Read as AFNI').click()
    await button(page, 'Poses from six.txt').click()
    await button(page, 'Invert the poses').click()
    expect(await page.getByLabel('Invert poses').isChecked()).toBe(true)
    await button(page, 'Undo').click()
    expect(await page.getByLabel('Invert poses').isChecked()).toBe(false)
    await button(page, 'Remove the poses').click()

    const marker = file('tracker/marker.csv')
    const times = Array.from({ length: 200 }, (_, i) => i / 10)
    const samples = times.map((time) => [time, Math.sin(time), Math.cos(time)].join())
    writeFileSync(marker, ['time_s,x_mm,y_mm', ...samples].join('\n'))
    await drop(page, [marker])
    await button(page, 'Use as poses instead').click()
    await button(page, 'Poses from marker.csv').waitFor()

    const short = file('tracker/short.csv')
    writeFileSync(short, readFileSync(table, 'utf8').split('\n').slice(0, 3).join('\n'))
    await drop(page, [short])
    const alert = pane(page, 'Corrected').getByRole('alert')
    await window!.choose(table, () => alert.getByText('Choose a table of poses…').click())
    await pane(page, 'Corrected').getByText('poses undone').waitFor()
  })

  it('opens from the Simulate view with its poses', async () => {
    const page = await open([])
    await page.getByText('Try a simulated sample').waitFor()
    await page.keyboard.press('4')
    await page.getByText('A head that turns and shifts').click()
    await page.getByLabel('Matrix').fill('48')
    await page.getByLabel('Matrix').press('Tab')
    await page.getByRole('button', { name: 'Simulate and open' }).click()
    await pane(page, 'Corrected').waitFor()
    await page.keyboard.press('m')
    const [before, after] = await errors(page, 'poses undone')
    expect(after).toBeLessThan(before)
  })
})
