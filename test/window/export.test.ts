import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, describe, expect, it } from 'vitest'
import { readProvenance } from '../../main/export/read-recipe.ts'
import { AWKWARD, smallBreathHold } from '../export/fixtures.ts'
import { commandOutput } from '../support/command.ts'
import { IN_ELECTRON } from '../support/electron.ts'
import { lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { closeBrowser, openWindow } from './open-window.ts'
import { accessibilityFaults, settled } from './panes.ts'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

/** Takes the name that is suggested, beside the scan. */
async function save(page: Page, action: string): Promise<void> {
  await button(page, action).click()
  if (!IN_ELECTRON) await button(page, 'Save').click()
  await written(page)
}

async function written(page: Page): Promise<void> {
  expect(await page.locator('dialog footer p').first().innerText()).toMatch(/^Wrote/)
}

afterAll(closeBrowser)

describe.skipIf(!IN_ELECTRON && lacks('chromium'))('the export dialog', () => {
  it('composes a figure, keeps its layout, and writes what the command line writes', async () => {
    const [folder, elsewhere] = [temporaryFolder(), temporaryFolder()]
    const { scan, corrected } = await smallBreathHold(folder)
    const { page, complaints, close } = await openWindow(corrected, temporaryFolder())
    const choose = (name: string) =>
      page.getByRole('dialog').getByRole('radio', { name }).first().check()
    await settled(page)
    await button(page, 'Export').click()
    const preview = page.getByRole('region', { name: 'Preview' })
    await expect.poll(() => preview.locator('.sheet svg').count(), { timeout: 60_000 }).toBe(3)

    await page.getByLabel('Panel title').fill(AWKWARD)
    await preview
      .locator('.sheet svg')
      .nth(1)
      .dragTo(preview.locator('.sheet svg').nth(1), { sourcePosition: { x: 20, y: 20 } })
    await page.getByLabel('Label of arrow 1', { exact: true }).fill('ghost')
    await button(page, 'Add a row').click()
    await expect.poll(() => preview.locator('.sheet svg').count(), { timeout: 60_000 }).toBe(4)
    await page.getByLabel('Name of the layout').fill('Mine')
    await button(page, 'Save the layout').click()
    await page.getByText('is saved').waitFor()
    expect(await accessibilityFaults(page)).toEqual([])

    await page.reload()
    await settled(page)
    await button(page, 'Export').click()
    await page.getByLabel('Start from').selectOption('Mine')
    await choose('SVG')
    await save(page, 'Save figure…')
    const figure = join(folder, 'breath_figure.svg')
    for (const text of ['>=a&lt;b&gt; &amp;', '>ghost<', '>λ(t)<'])
      expect(readFileSync(figure, 'utf8')).toContain(text)
    await commandOutput(['figure', scan, '--recipe', figure, '-o', join(elsewhere, 'again.svg')])
    expect(readFileSync(join(elsewhere, 'again.svg'), 'utf8')).toBe(readFileSync(figure, 'utf8'))

    await choose('Image')
    await save(page, 'Save image…')
    expect(readdirSync(join(folder, 'breath_corrected'))).toHaveLength(16)
    await choose('Movie')
    await page.getByLabel('Frames', { exact: true }).fill('3')
    await save(page, 'Save movie…')
    expect(readProvenance(join(folder, 'breath_movie.mp4'))?.movie).toMatchObject({ frames: 3 })
    await choose('Table')
    await save(page, 'Save table…')
    expect(readFileSync(join(folder, 'breath_poses.csv'), 'utf8')).toMatch(/^shot,time_s,weight/)
    await choose('Methods')
    await button(page, 'Copy methods').click()
    await page.getByText('Copied.').waitFor()
    // Electron's page may write to the clipboard, but not read it.
    if (!IN_ELECTRON)
      expect(await page.evaluate('navigator.clipboard.readText()')).toContain(
        'undone by a linear phase',
      )
    await choose('Batch')
    await button(page, 'Run batch').click()
    await written(page)
    expect(await page.getByRole('list', { name: 'Scans' }).innerText()).toBe('breath.list done')
    expect(readdirSync(join(folder, 'stillscan'))).toEqual(
      expect.arrayContaining(['breath.npy', 'report.html']),
    )
    await choose('Raw data')
    await save(page, 'Save raw data…')
    expect(await commandOutput(['info', join(folder, 'breath_raw.h5'), '--json'])).toContain(
      'ismrmrd',
    )
    expect(complaints).toEqual([])
    await close()
  })
})
