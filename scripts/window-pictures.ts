// Remakes the manual's pictures of the window from the simulated samples. Needs Chromium.
import { join } from 'node:path'
import { ROOT } from '../test/support/environment.ts'
import { removeTemporaryFolders, temporaryFolder } from '../test/support/temporary.ts'
import { closeBrowser, openWindow } from '../test/window/open-window.ts'
import { pane, settled } from '../test/window/panes.ts'

const { page, close } = await openWindow([], temporaryFolder())

async function picture(name: string): Promise<void> {
  await settled(page)
  await page.mouse.move(0, 0)
  await page.evaluate('document.activeElement.blur()')
  await page.screenshot({ path: join(ROOT, 'docs/images', `${name}.png`), animations: 'disabled' })
}

async function openSample(name: string): Promise<void> {
  await page.getByRole('button', { name }).click()
  await pane(page, 'Corrected').waitFor()
  await settled(page)
}

try {
  await page.setViewportSize({ width: 1440, height: 740 })
  await openSample('A failed breath-hold')
  await picture('window')

  await page.getByRole('button', { name: 'Panes' }).click()
  await page.getByLabel('k-space', { exact: true }).and(page.getByRole('checkbox')).uncheck()
  await page.keyboard.press('Escape')
  await page.getByRole('radio', { name: 'Shift' }).check()
  await page.getByRole('radio', { name: 'Ellipse' }).check()
  const { x, y, width, height } = (await pane(page, 'Corrected').boundingBox()) ?? {
    x: 0,
    y: 0,
    width: 0,
    height: 0,
  }
  await page.mouse.move(x + 0.27 * width, y + 0.36 * height)
  await page.mouse.down()
  await page.mouse.move(x + 0.48 * width, y + 0.55 * height, { steps: 3 })
  await page.mouse.up()
  await page.keyboard.press('Shift+D')
  await picture('window-measure')

  for (const key of ['Shift+D', 'm']) await page.keyboard.press(key)
  await page.getByRole('button', { name: 'File', exact: true }).click()
  await page.getByRole('button', { name: 'Close scan' }).click()
  await openSample('A moving spiral')
  await page.keyboard.press('3')
  await picture('window-trajectory')

  await page.getByRole('button', { name: 'File', exact: true }).click()
  await page.getByRole('button', { name: 'Close scan' }).click()
  await openSample('A turning head')
  await page.keyboard.press('Shift+M')
  await picture('window-find')
} finally {
  await close()
  await closeBrowser()
  removeTemporaryFolders()
}
