// Takes the steps of docs/tutorial.md in Chromium, with a picture at each stop.
import type { Page } from 'playwright-core'
import { temporaryFolder } from '../../test/support/temporary.ts'
import { closeBrowser, openWindow } from '../../test/window/open-window.ts'
import { pane, settled } from '../../test/window/panes.ts'

export async function windowPictures(save: (name: string, png: Uint8Array) => void): Promise<void> {
  const { page, close } = await openWindow([], temporaryFolder())
  async function picture(name: string): Promise<void> {
    await settled(page)
    await page.mouse.move(0, 0)
    await page.evaluate('document.activeElement.blur()')
    save(name, await page.screenshot({ animations: 'disabled' }))
  }
  try {
    await page.setViewportSize({ width: 1280, height: 700 })
    await openSample(page, 'A turning head')
    await click(page, 'Find motion')
    await picture('window-find')

    await drawEllipse(page)
    await picture('window-measure')

    await click(page, 'Export')
    await page.locator('.sheet svg').nth(2).waitFor()
    await picture('window-figure')
    await page.keyboard.press('Escape')

    await page.keyboard.press('m')
    await click(page, 'File')
    await click(page, 'Close scan')
    await openSample(page, 'A failed breath-hold')
    await picture('window')
  } finally {
    await close()
    await closeBrowser()
  }
}

function click(page: Page, name: string): Promise<void> {
  return page.getByRole('button', { name, exact: true }).first().click()
}

async function openSample(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name }).click()
  await pane(page, 'Uncorrected').waitFor()
  await settled(page)
}

/** Around the middle of the brain. */
async function drawEllipse(page: Page): Promise<void> {
  await page.getByRole('radio', { name: 'Ellipse' }).check()
  const box = await pane(page, 'Corrected').boundingBox()
  if (!box) throw new Error('The corrected image is not on show.')
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2]
  await page.mouse.move(x - 0.2 * box.width, y - 0.2 * box.width)
  await page.mouse.down()
  await page.mouse.move(x + 0.2 * box.width, y + 0.25 * box.width, { steps: 3 })
  await page.mouse.up()
}
