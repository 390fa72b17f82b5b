// A thesis chapter's work, from an empty window: a folder, a reference, regions, a table and a figure.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, expect, it } from 'vitest'
import { readFigureRecord } from '../../main/export/figure-record.ts'
import { cliOutput } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { IN_ELECTRON } from '../support/electron.ts'
import { lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { closeBrowser, openWindow } from './open-window.ts'
import { accessibilityFaults, figuresIn, pane, settled } from './panes.ts'

const SCANS = {
  mild: ['--rotation', '3', '--shift', '6'],
  severe: ['--rotation', '6', '--shift', '12'],
  still: ['--motion', 'still', '--seed', '2'],
}
const PATIENT = { timeout: 90_000 }

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).check()
const tiles = (page: Page) => page.getByRole('list', { name: 'Scans' }).getByRole('heading')
const panels = (page: Page) => pane(page, 'Preview').locator('.sheet svg')

async function drag(page: Page, name: string, [x, y]: number[], size: number): Promise<void> {
  await choose(page, 'Ellipse')
  const box = (await pane(page, name).boundingBox())!
  const [left, top] = [box.x + box.width * (0.5 + x), box.y + box.height / 2 + box.width * y]
  await page.mouse.move(left, top)
  await page.mouse.down()
  await page.mouse.move(left + size * box.width, top + size * box.width, { steps: 3 })
  await page.mouse.up()
}

async function save(page: Page, action: string): Promise<void> {
  await button(page, action).click()
  await button(page, 'Save').click()
  await page
    .getByText(/^Wrote/)
    .last()
    .waitFor()
}

async function tableText(page: Page): Promise<string> {
  await choose(page, 'Table')
  await page.locator('[aria-busy=false] table', { hasText: 'CNR is' }).waitFor()
  return pane(page, 'Table of measures').innerText()
}

async function undoesOwnReference(page: Page): Promise<void> {
  await button(page, 'Settings of mild.h5').click()
  const own = page.getByRole('checkbox', { name: 'Has its own reference' })
  await own.check()
  for (const [keys, isOwn] of [
    ['Control+z', false],
    ['Control+Shift+z', true],
    ['Control+z', false],
  ] as const) {
    await page.keyboard.press(keys)
    await expect.poll(() => own.isChecked(), PATIENT).toBe(isOwn)
  }
  await page.keyboard.press('Escape')
}

afterAll(closeBrowser)

it.skipIf(IN_ELECTRON || lacks('chromium'))(
  'a chapter is made in the window, outlasts a restart, and its figure is drawn again',
  async () => {
    const [folder, elsewhere, home] = [temporaryFolder(), temporaryFolder(), temporaryFolder()]
    for (const [name, flags] of Object.entries(SCANS)) {
      const small = ['--matrix', '32', '--coils', '4', '--shots', '4']
      await commandOutput(['simulate', 'head', ...small, ...flags, '-o', join(folder, name)])
    }
    let window = await openWindow([], home)
    let { page } = window
    await window.choose(folder, () => button(page, 'Open folder…').click())
    await choose(page, 'By motion')
    await expect
      .poll(() => tiles(page).allInnerTexts(), PATIENT)
      .toEqual(['severe.h5', 'mild.h5', 'still.h5'])
    await page.getByRole('combobox', { name: 'Reference' }).selectOption({ label: 'still.h5' })
    await page
      .getByRole('listitem', { name: 'still.h5' })
      .getByText('Reference', { exact: true })
      .waitFor()
    await undoesOwnReference(page)
    await button(page, 'Correct all').click()
    await expect.poll(() => page.getByText('Corrected', { exact: true }).count()).toBe(2)
    await button(page, 'Undo correcting 2 scans').click()
    await expect.poll(() => page.getByText('Corrected', { exact: true }).count()).toBe(0)
    await button(page, 'Correct all').click()
    await button(page, 'Undo correcting 2 scans').waitFor()
    await settled(page)
    expect(await accessibilityFaults(page)).toEqual([])

    // Regions and the view are the same on the next scan.
    await button(page, 'Draw regions').click()
    await settled(page)
    await drag(page, 'Corrected', [-0.2, -0.1], 0.15)
    await drag(page, 'Corrected', [0.05, 0.05], 0.15)
    await page.getByLabel('Region name').first().fill('white & grey')
    await choose(page, 'Wipe')
    await button(page, 'Previous scan').click()
    await expect.poll(() => page.title()).toBe('severe.h5 – Stillscan')
    await settled(page)
    expect(await page.getByRole('radio', { name: 'Wipe' }).isChecked()).toBe(true)
    const inRegion = page.getByRole('table', { name: 'Figures of white & grey' })
    const [before, after] = await figuresIn(inRegion, 'NRMSE')

    // A second method is kept beside the first.
    await page.keyboard.press('p')
    await choose(page, 'None')
    await button(page, 'Results').click()
    await page.getByRole('group', { name: 'Auto' }).getByRole('button', { name: 'Show' }).click()
    await page.keyboard.press('Escape')

    await button(page, 'Session').click()
    await choose(page, 'Table')
    await page.getByLabel('Contrast against').selectOption('Region 2')
    const table = await tableText(page)
    await save(page, 'Save CSV…')
    const name = (await page.getByText(/^Wrote/).innerText()).replace('Wrote ', '')
    const [header, ...lines] = readFileSync(name, 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','))
    expect(header.join()).toBe('scan,method,roi,rmse,nrmse,psnr,ssim,imse,mean,sd,area_mm2,snr,cnr')
    expect(lines).toHaveLength(3 * 5)
    const cell = (labels: string, column: string) =>
      Number(lines.find((line) => line.slice(0, 3).join() === labels)![header.indexOf(column)])
    expect(cell('severe.h5,Uncorrected,white & grey', 'nrmse')).toBeCloseTo(before, 3)
    expect(cell('severe.h5,Auto,white & grey', 'nrmse')).toBeCloseTo(after, 3)
    expect(cell('mild.h5,Corrected,all', 'nrmse')).toBeLessThan(
      cell('mild.h5,Uncorrected,all', 'nrmse'),
    )
    expect(cell('still.h5,Reference,all', 'area_mm2')).toBe(240 * 240)

    await button(page, 'Save LaTeX…').click()
    await button(page, 'Save').click()
    const written = await page.getByText(/^Wrote.*tex$/).innerText()
    const latex = readFileSync(written.replace('Wrote ', ''), 'utf8')
    expect(latex.match(/severe\.h5 & Uncorrected & all|^ *& +& white \\& grey/gm)).toHaveLength(
      1 + 5,
    )

    await button(page, 'Export').click()
    await button(page, 'A row for each scan').click()
    await expect.poll(() => panels(page).count(), PATIENT).toBe(6)
    await page
      .getByRole('group', { name: 'Panels' })
      .getByRole('button', { name: 'Corrected', exact: true })
      .first()
      .click()
    await page.getByRole('combobox', { name: 'Recipe' }).selectOption('Auto')
    await choose(page, 'SVG')
    await save(page, 'Save figure…')
    const figure = join(folder, 'severe_figure.svg')
    await expect.poll(() => page.locator('dialog footer').innerText(), PATIENT).toContain(figure)
    expect(readFigureRecord(figure)?.scans).toMatchObject([
      {
        source: { name: 'severe.h5' },
        reference: 'still.h5',
        results: { Auto: { motion: 'auto' } },
      },
      { source: { name: 'mild.h5' }, reference: 'still.h5', recipe: { motion: 'auto' } },
    ])
    expect(window.complaints).toEqual([])
    await window.close()

    window = await openWindow([folder], home)
    ;({ page } = window)
    await tiles(page).first().waitFor()
    expect(await tiles(page).allInnerTexts()).toEqual(['severe.h5', 'mild.h5', 'still.h5'])
    expect(await tableText(page)).toBe(table)
    await button(page, 'Export').click()
    await expect.poll(() => panels(page).count(), PATIENT).toBe(6)
    expect(window.complaints).toEqual([])
    await window.close()

    const again = join(elsewhere, 'again.svg')
    await cliOutput(['figure', figure, '-o', again])
    expect(readFileSync(again, 'utf8')).toBe(readFileSync(figure, 'utf8'))
  },
  300_000,
)
