// What the user sets stays right when something else changes, can be undone, and outlasts a restart.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { decode, encode } from 'fast-png'
import type { Page } from 'playwright-core'
import { afterAll, describe, expect, it } from 'vitest'
import { commandOutput } from '../support/command.ts'
import { IN_ELECTRON } from '../support/electron.ts'
import { lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { drop } from './drop.ts'
import { closeBrowser, openWindow } from './open-window.ts'
import { accessibilityFaults, figuresIn, pane, settled, valueAt } from './panes.ts'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

async function type(page: Page, label: string | RegExp, text: string): Promise<void> {
  const field = page.getByLabel(label).and(page.locator('input'))
  await field.evaluate((input) => input.closest('details')?.setAttribute('open', ''))
  await field.fill(text)
  await field.press('Enter')
  await field.blur()
  await settled(page)
}

async function errors(page: Page): Promise<number[]> {
  await settled(page)
  return figuresIn(page.getByRole('table', { name: 'Errors in this slice' }), 'NRMSE')
}

afterAll(closeBrowser)

describe.skipIf(IN_ELECTRON || lacks('chromium'))("the user's work", () => {
  it('survives a field of view, a matrix, a pin, a deletion and a restart', async () => {
    const [folder, home] = [temporaryFolder(), temporaryFolder()]
    const file = (name: string) => join(folder, name)
    const small = ['--matrix', '48,40,16', '--coils', '2', '--echoes', '2']
    await commandOutput(['simulate', 'breath-hold', ...small, '-o', file('held')])
    const opening = [file('held.list'), '--duration', '35', '--trace', file('held_trace.txt')]
    let window = await openWindow(opening, home)
    let { page } = window
    await settled(page)
    const { profiles } = JSON.parse(await commandOutput(['info', file('held.list'), '--json']))
    await pane(page, 'k-space').getByText(`${profiles} of ${profiles} profiles`).waitFor()
    await button(page, 'Panes').click()
    await window.choose(file('held_truth.npy'), () => button(page, 'Open reference image…').click())
    await page.keyboard.press('m')

    // Each button does the best of its kind, though the file has no field of view.
    await page.getByRole('radio', { name: 'Mask' }).check()
    const [before, masked] = await errors(page)
    expect(masked).toBeLessThan(0.7 * before)
    await page.keyboard.press('p')
    await page.getByRole('radio', { name: 'Shift' }).check()
    const [, shifted, pinned] = await errors(page)
    expect(shifted).toBeLessThan(0.5 * before)
    expect(pinned).toBe(masked)

    await page.getByRole('slider', { name: 'Trace offset' }).press('ArrowRight')
    const nudged = await errors(page)
    await page.keyboard.press('r')
    await type(page, 'Field of view', '400,300,250')
    await button(page, 'Measure').click()
    expect(await errors(page)).toEqual(nudged)
    await button(page, 'Recipe').click()
    await type(page, /^Trace gain(?! unit)/, '-0.2')
    await pane(page, 'Correction').getByText('This does harm').waitFor()
    await page.keyboard.press('ControlOrMeta+z')

    await button(page, 'Measure').click()
    for (const name of ['Remove the pinned result', 'Remove the reference', 'Region', 'Line'])
      await button(page, name).click()
    await settled(page)
    const mean = async () =>
      (await figuresIn(page.getByRole('table', { name: 'Figures of Region 1' }), 'Mean'))[1]
    const coarse = await mean()
    await button(page, 'Recipe').click()
    await type(page, 'Matrix', '96,80,32')
    await button(page, 'Measure').click()
    const fine = await mean()
    expect(fine / coarse).toBeCloseTo(1, 1)
    await button(page, 'Remove Region 1').click()
    await page.keyboard.press('ControlOrMeta+z')
    expect(await mean()).toBe(fine)

    await button(page, 'Export').click()
    await page.getByLabel('Panel title').fill('Before')
    await page
      .getByLabel('Start from')
      .selectOption({ label: 'λ(t), k-space and images (Ranjbar, 2016)' })
    await button(page, 'Undo in the figure').click()
    expect(await page.getByLabel('Panel title').inputValue()).toBe('Before')
    await page.keyboard.press('Escape')

    await page.keyboard.press('=')
    await button(page, 'Appearance').click()
    await button(page, 'Flip left to right').click()
    expect(await accessibilityFaults(page)).toEqual([])
    const saved = page.waitForResponse((response) =>
      /"window":\[/.test(response.request().postData() ?? ''),
    )
    await page.getByLabel('Upper end of the window').press('PageDown')
    const width = await page.getByLabel('Window', { exact: true }).inputValue()
    await saved
    await page.keyboard.press('Escape')
    const under = await valueAt(pane(page, 'Corrected'), 0.7, 0.5)
    expect(under.x).toBeLessThan(48)
    expect(window.complaints).toEqual([])
    await window.close()

    window = await openWindow([file('held.list')], home)
    page = window.page
    await settled(page)
    expect(await valueAt(pane(page, 'Corrected'), 0.7, 0.5)).toEqual(under)
    expect(await mean()).toBe(fine)
    expect(await page.getByLabel('Window', { exact: true }).inputValue()).toBe(width)
    expect(await page.getByText('Line profile', { exact: true }).count()).toBe(1)
    await button(page, 'Export').click()
    expect(await page.getByLabel('Panel title').inputValue()).toBe('Before')
    expect(window.complaints).toEqual([])
    await window.close()
  })

  it("fits a scanner's picture, and shows k-space values, a mosaic and one pane alone", async () => {
    const folder = temporaryFolder()
    const [scan, picture] = ['head.h5', 'turned.png'].map((name) => join(folder, name))
    await commandOutput([
      'simulate',
      'head',
      '--matrix',
      '40,32',
      '--motion',
      'still',
      '-o',
      join(folder, 'head'),
    ])
    await commandOutput(['recon', scan, '--turn', '270', '-o', picture])
    // Without Stillscan's note in it, it is any other picture.
    writeFileSync(picture, encode({ ...decode(readFileSync(picture)), text: {} }))
    const { page, complaints, close } = await openWindow([scan], temporaryFolder())
    await settled(page)
    await drop(page, [picture])
    await pane(page, 'Reference').getByRole('alert').waitFor()
    await button(page, 'Turn the reference').click()
    await pane(page, 'Reference').getByText('scale fitted').waitFor()
    await page.keyboard.press('m')
    expect((await errors(page))[0]).toBeLessThan(0.01)

    await pane(page, 'k-space').getByRole('button', { name: 'Maximise this pane' }).click()
    expect(await pane(page, 'Uncorrected').count()).toBe(0)
    const map = pane(page, 'k-space').locator('canvas')
    const { width, height } = (await map.boundingBox())!
    await map.hover({ position: { x: width / 2 + 3, y: height / 2 + 3 } })
    await pane(page, 'k-space').getByText('kx 0, ky 0').waitFor()
    await page.mouse.wheel(0, -1500)
    await map.hover({ position: { x: width / 2 + 60, y: height / 2 + 3 } })
    await pane(page, 'k-space').getByText('kx 0, ky 0').waitFor()
    await page.keyboard.press('Escape')

    await commandOutput([
      'simulate',
      'head',
      '--matrix',
      '24',
      '--slices',
      '4',
      '--coils',
      '2',
      '-o',
      join(folder, 'stack'),
    ])
    await drop(page, [join(folder, 'stack.h5')])
    await page.getByRole('slider', { name: 'Slice' }).waitFor()
    await button(page, 'Panes').click()
    await page.getByRole('radio', { name: 'Mosaic' }).check()
    await page.keyboard.press('Escape')
    await button(page, 'Show slice 1').click()
    expect(await page.getByRole('slider', { name: 'Slice' }).inputValue()).toBe('1')
    expect(complaints).toEqual([])
    await close()
  })
})
