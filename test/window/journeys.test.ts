import { cpSync, mkdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest'
import { mean } from '../../src/numerics/statistics.ts'
import { saved } from '../formats/philips-files.ts'
import { SCANS } from '../formats/specimens.ts'
import { headList, spokesMat } from '../formats/twins.ts'
import { CLI } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { IN_ELECTRON } from '../support/electron.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'

import { drop } from './drop.ts'
import { closeBrowser, openWindow, type OpenWindow } from './open-window.ts'
import { accessibilityFaults, dragBy, figuresIn, pane, settled, valueAt } from './panes.ts'
import { correlation, planeIn, shownLevels } from './pixels.ts'

const BROWSER = IN_ELECTRON ? [] : ['chromium']
const PATIENT = { timeout: 60_000 }
const folder = temporaryFolder()
const file = (name: string) => join(folder, name)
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
const slider = (page: Page, name: string) => page.getByRole('slider', { name, exact: true })

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key)
  await settled(page)
}

afterEach(close)
afterAll(closeBrowser)

const realDixon = () => ({
  path: dataPath('philips-dixon', 'raw_000.list'),
  planes: [0, 1].map((echo) => planeIn(dataPath('philips-dixon', 'reference.npy'), echo)),
})

describe.for([
  { name: 'real', needs: ['shared'], size: [188, 137], scan: realDixon },
  {
    name: 'generated',
    needs: [],
    size: [96, 137],
    scan: () => headList({ matrix: [96, 137], fov: [180, 257], snr: 1e4 }, [1, 0.5]),
  },
])('a $name Philips scan', ({ needs, size: [width, height], scan }) => {
  it.skipIf(lacks(...BROWSER, ...needs))(
    'plays, and steps through its echoes and coils',
    async () => {
      const {
        path,
        planes: [first, second],
      } = scan()
      const page = await open([path])
      const shown = (name: string) => shownLevels(pane(page, name), width, height)
      const kspace = async () => mean(await shownLevels(pane(page, 'k-space'), 64, 64))

      for (const name of ['Uncorrected', 'Corrected'])
        expect(correlation(await shown(name), first)).toBeGreaterThan(0.98)
      const filled = await kspace()
      await slider(page, 'Time').fill('60')
      await settled(page)
      expect(await kspace()).toBeLessThan(0.6 * filled)
      for (const name of ['Uncorrected', 'Corrected'])
        expect(correlation(await shown(name), first)).toBeLessThan(0.7)
      await slider(page, 'Time').fill('200')
      await button(page, 'Play').click()
      await expect.poll(() => slider(page, 'Time').inputValue(), PATIENT).toBe('274')
      await settled(page)
      for (const name of ['Uncorrected', 'Corrected'])
        expect(correlation(await shown(name), first)).toBeGreaterThan(0.98)

      await press(page, 'e')
      const { x, y, value } = await valueAt(pane(page, 'Corrected'), 0.6, 0.55)
      expect(value / second[y * width + x]).toBeCloseTo(1, 2)
      let power = 0
      for (let coil = 0; coil < 4; coil++) {
        await press(page, 'c')
        power += (await valueAt(pane(page, 'Corrected'), 0.6, 0.55)).value ** 2
      }
      expect(Math.sqrt(power) / value).toBeCloseTo(1, 2)
      const last = (await valueAt(pane(page, 'Corrected'), 0.6, 0.55)).value

      await press(page, 'c', '2')
      await page.getByLabel('Use coil 3').uncheck()
      await pane(page, 'Coil 3').getByText('off').waitFor()
      expect(await accessibilityFaults(page)).toEqual([])
      await press(page, '1')
      const rest = (await valueAt(pane(page, 'Corrected'), 0.6, 0.55)).value
      expect(Math.hypot(rest, last) / value).toBeCloseTo(1, 2)
    },
  )
})

describe.skipIf(lacks(...BROWSER))('an incomplete scan', () => {
  it('asks for the trajectory that a file lacks, and explains a missing .data', async () => {
    const page = await open([])
    await window!.choose(saved({ 'multi-echo.list': SCANS['.list']['raw_001.list'] }), () =>
      button(page, 'Open scan…').click(),
    )
    expect(await page.getByRole('alert').textContent()).toMatch(/multi-echo\.data/)
    await window!.choose(spokesMat(), () => button(page, 'Open another…').click())
    await page.getByRole('button', { name: /golden-angle/ }).click()
    await pane(page, 'k-space').getByText('60 of 60 profiles').waitFor()
  })
})

describe.skipIf(lacks(...BROWSER))('simulated scans', () => {
  beforeAll(async () => {
    const cough = ['--motion', 'cough', '--start', '25', '--period', '5']
    await commandOutput([
      'simulate',
      'breath-hold',
      '--matrix',
      '64,48,16',
      '--coils',
      '2',
      '--echoes',
      '1',
      ...cough,
      '-o',
      file("it's held"),
    ])
    await commandOutput([
      'simulate',
      'vds',
      '--matrix',
      '64',
      '--interleaves',
      '8',
      '-o',
      file('spiral'),
    ])
    mkdirSync(file('trace'))
    renameSync(file("it's held_trace.txt"), file('trace/belt.txt'))
  })

  it('rescues a breath-hold with a trace and a dragged mask, as the copied command does', async () => {
    const page = await open([file("it's held.list")])
    const errors = () =>
      figuresIn(page.getByRole('table', { name: 'Errors in this slice' }), 'NRMSE')
    const shown = () => shownLevels(pane(page, 'Corrected'), 64, 48)
    await window!.choose(file('trace/belt.txt'), () => button(page, 'Attach trace…').click())
    const ask = pane(page, 'Corrected').getByRole('alert')
    await ask.getByLabel('Duration').fill('35')
    await ask.getByLabel('Duration').press('Enter')
    await page.getByRole('radio', { name: 'Mask' }).check()
    await button(page, 'Panes').click()
    await window!.choose(file("it's held_truth.npy"), () =>
      button(page, 'Open reference image…').click(),
    )
    await press(page, 'm')
    const [start, end] = ['Start', 'End'].map((edge) =>
      slider(page, `${edge} of masked interval 1`),
    )
    expect(Number(await start.getAttribute('aria-valuenow'))).toBeCloseTo(25.3, 0)
    expect(Number(await end.getAttribute('aria-valuenow'))).toBeCloseTo(29.7, 0)
    const [uncorrected, masked] = await errors()

    // Across the centre of k-space, the image is lost before the pointer is let go.
    const before = mean(await shown())
    await dragBy(page, start, -230, 0, false)
    await expect.poll(async () => mean(await shown()), PATIENT).toBeLessThan(0.6 * before)
    await pane(page, 'Corrected').getByText('Preview').waitFor()
    await page.mouse.up()
    await settled(page)
    expect((await errors())[1]).toBeGreaterThan(3 * masked)
    await press(page, 'ControlOrMeta+z')
    expect((await errors())[1]).toBe(masked)

    await dragBy(page, slider(page, 'Threshold above rest'), 0, -25)
    await settled(page)
    expect(Number(await start.getAttribute('aria-valuenow'))).toBeGreaterThan(26)
    await press(page, 'ControlOrMeta+z')
    await slider(page, 'Trace offset').press('ArrowRight')
    await settled(page)
    await start.press('Shift+ArrowLeft')
    await press(page, 'r')
    await page.getByLabel('Fill').selectOption('pocs')
    await button(page, 'Copy as command').click()
    await page.getByText('stillscan recon').waitFor()
    await settled(page)
    expect(await accessibilityFaults(page)).toEqual([])
    await button(page, 'Measure').click()
    expect((await errors())[1]).toBeLessThan(0.8 * uncorrected)

    if (process.platform === 'win32' || IN_ELECTRON) return
    const command = await page.evaluate<string>('navigator.clipboard.readText()')
    const define = `stillscan() { "${process.execPath}" "${CLI}" "$@" --no-cache; }`
    await runTool('sh', ['-c', `${define}; ${command}`], { cwd: folder })
    const written = planeIn(file("it's held_recon.npy"), 8)
    for (const across of [0.3, 0.45, 0.6, 0.75]) {
      const { x, y, value } = await valueAt(pane(page, 'Corrected'), across, 0.52)
      expect(value).toBe(Number(written[y * 64 + x].toPrecision(4)))
    }
  })

  it('corrects a moving spiral, and reads its poses', async () => {
    const page = await open([file('spiral.npz')])
    const likeness = async (name: string) =>
      correlation(await shownLevels(pane(page, name), 64, 64), planeIn(file('spiral_truth.npy'), 0))
    await page.getByRole('radio', { name: 'Rigid' }).check()
    await settled(page)
    expect(await likeness('Uncorrected')).toBeLessThan(0.85)
    expect(await likeness('Corrected')).toBeGreaterThan(0.95)

    await press(page, '3', 'Shift+D')
    for (const line of readFileSync(file('spiral_motion.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)) {
      const [shot, , , ...pose] = line.split(',')
      const read = await figuresIn(pane(page, 'Poses'), shot)
      for (const i of [0, 1, 2]) expect(Math.abs(read[i] - Number(pose[i]))).toBeLessThan(0.2)
    }
    await page.getByLabel('Voronoi cells').check()
    expect(await accessibilityFaults(page)).toEqual([])
  })

  it('finds a drawn region, the notes and the layout after a restart and a move', async () => {
    const [home, first, second] = [temporaryFolder(), temporaryFolder(), temporaryFolder()]
    cpSync(file('spiral.npz'), join(first, 'spiral.npz'))
    let page = await open([join(first, 'spiral.npz')], home)
    const statistic = (name: string) =>
      figuresIn(page.getByRole('table', { name: 'Figures of <b>liver</b>' }), name)
    await page.getByRole('radio', { name: 'Rectangle' }).check()
    await dragBy(page, pane(page, 'Corrected'), 70, 50)
    await page.getByLabel('Region name').fill('<b>liver</b>')
    await page.getByLabel('Region name').press('Enter')
    const [x, y, width, height] = await Promise.all(
      ['x', 'y', 'width', 'height'].map(async (name) =>
        Number(await page.getByLabel(name, { exact: true }).inputValue()),
      ),
    )
    await commandOutput(['recon', file('spiral.npz'), '-o', file('plain.npy')])
    const inside = planeIn(file('plain.npy'), 0).filter(
      (_, i) => i % 64 >= x && i % 64 < x + width && i >= 64 * y && i < 64 * (y + height),
    )
    expect(inside.length).toBeGreaterThan(20)
    const drawn = await statistic('Mean')
    expect(drawn[1]).toBe(Number(mean(inside).toPrecision(3)))
    await button(page, 'Library').click()
    await page.getByRole('button', { name: 'Scan details' }).click()
    await page.getByLabel('Your notes').fill('volunteer coughed')
    const saved = page.waitForResponse(
      (response) =>
        /"inspector":"measure"/.test(response.request().postData() ?? '') &&
        /"library":true/.test(response.request().postData() ?? ''),
    )
    await button(page, 'Measure').click()
    await saved
    await page
      .getByRole('complementary', { name: 'Library' })
      .getByText('volunteer coughed')
      .waitFor()
    expect(await accessibilityFaults(page)).toEqual([])

    await close()
    renameSync(join(first, 'spiral.npz'), join(second, 'renamed.npz'))
    page = await open([], home)
    const library = page.getByRole('complementary', { name: 'Library' })
    await library.getByLabel('Search the library').fill('COUGH')
    await window!.choose(second, () => library.getByText('Moved or gone').click())
    await library.getByText('renamed.npz').click()
    await settled(page)
    expect(await statistic('Mean')).toEqual(drawn)
  })

  it('marks a stale image, cancels slow work, and never lets it replace a newer result', async () => {
    const page = await open([file('spiral.npz')])
    const corrected = pane(page, 'Corrected')
    const shown = () => shownLevels(corrected, 64, 64)
    const direct = await shown()
    await page.keyboard.press('r')
    await page.locator('summary', { hasText: 'Reconstruction' }).click()
    await page.getByLabel('Iterations').fill('10000')
    await page.getByLabel('Iterations').press('Enter')
    await page.getByLabel('Method').selectOption('tv')
    await corrected.getByText('Stale').waitFor()
    await page.getByRole('progressbar').waitFor()
    await button(page, 'Cancel the work').click()
    await corrected.getByRole('alert').getByRole('button', { name: 'Try again' }).click()
    await page.getByLabel('Method').selectOption('direct')
    await button(page, 'Recipe').click()
    await settled(page)
    expect(await shown()).toEqual(direct)

    // Another scan takes over in the middle of slow work, with a recipe of its own.

    await page.keyboard.press('ControlOrMeta+z')
    await window!.choose(file("it's held.list"), () => page.keyboard.press('ControlOrMeta+o'))
    await slider(page, 'Slice').waitFor()
    await settled(page)
    expect(await page.getByRole('alert').allTextContents()).toEqual([])
    expect(await corrected.textContent()).toContain('no motion corrected')
  })

  it('links the panes as it cuts, turns and compares a volume', async () => {
    const page = await open([file("it's held.list")])
    await commandOutput(['recon', file("it's held.list"), '-o', file('volume.npy')])
    const choose = async (menu: string, role: 'radio' | 'button' | 'checkbox', name: string) => {
      await button(page, menu).click()
      await page.getByRole(role, { name, exact: true }).click()
      await press(page, 'Escape')
    }
    await choose('Appearance', 'button', 'Rotate clockwise')
    await press(page, '=', ']')
    const turned = await valueAt(pane(page, 'Uncorrected'), 0.7, 0.6)
    expect(turned.x).toBeGreaterThan(32)
    expect(turned.y).toBeLessThan(24)
    expect(turned.value / planeIn(file('volume.npy'), 9)[64 * turned.y + turned.x]).toBeCloseTo(
      1,
      2,
    )
    expect(await valueAt(pane(page, 'Corrected'), 0.7, 0.6)).toEqual(turned)

    await press(page, '0')
    await choose('Panes', 'radio', 'xz')
    const row = (z: number) => planeIn(file('volume.npy'), z).slice(24 * 64, 25 * 64)
    const coronal = Array.from({ length: 16 }, (_, z) => row(z)).flat()
    expect(
      correlation(await shownLevels(pane(page, 'Corrected'), 64, 16), coronal),
    ).toBeGreaterThan(0.98)

    await choose('Panes', 'radio', 'xy')
    await choose('Panes', 'checkbox', 'Difference')
    await press(page, 'p', '2')
    await page.getByRole('radio', { name: 'Mean' }).check()
    await press(page, '1')
    const [now, pinned, difference] = [
      await valueAt(pane(page, 'Corrected'), 0.55, 0.5),
      await valueAt(pane(page, 'Pinned'), 0.55, 0.5),
      await valueAt(pane(page, 'Difference'), 0.55, 0.5),
    ].map(({ value }) => value)
    expect(now).toBeLessThan(0.8 * pinned)
    expect(difference / (now - pinned)).toBeCloseTo(1, 2)
  })

  it('opens a dropped scan with its trace', async () => {
    const page = await open([])
    const dropped = [file("it's held.data"), file('trace/belt.txt'), file("it's held.list")]
    await page.getByText('Try a simulated sample').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await drop(page, dropped)
    await page.getByLabel('Scan duration in seconds').fill('35')
    await page.getByLabel('Scan duration in seconds').press('Enter')
    await slider(page, 'Trace offset').waitFor()
  })

  it('shows a correction one click from the empty window, and simulates from a form', async () => {
    const page = await open([])
    await page.getByRole('button', { name: 'A failed breath-hold' }).click()
    await pane(page, 'Corrected').waitFor()
    await press(page, 'm')
    const [before, after] = await figuresIn(
      page.getByRole('table', { name: 'Errors in this slice' }),
      'NRMSE',
    )
    expect(after).toBeLessThan(0.6 * before)

    await page.keyboard.press('4')
    const matrix = page.getByLabel('Matrix')
    await matrix.fill('4,4')
    await matrix.press('Enter')
    await page.getByRole('alert').waitFor()
    await matrix.fill('24,20,8')
    await matrix.press('Enter')
    expect(await accessibilityFaults(page)).toEqual([])
    await button(page, 'Simulate and open').click()
    await expect.poll(() => slider(page, 'Slice').getAttribute('max'), PATIENT).toBe('7')
  })
})
