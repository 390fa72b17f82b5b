import axe from 'axe-core'
import type { Locator, Page } from 'playwright-core'

export function pane(page: Page, name: string): Locator {
  return page.getByRole('region', { name, exact: true })
}

/** Waits until the images are there and nothing on show is stale. */
export async function settled(page: Page): Promise<void> {
  await page.evaluate(`new Promise((resolve, reject) => {
    let quietFrames = 0
    setTimeout(() => reject(new Error('The window did not settle:\\n' + document.body.innerText)), 90000)
    requestAnimationFrame(function look() {
      const isQuiet = document.querySelector('main canvas') && !document.querySelector('[aria-busy=true], .spinner')
      quietFrames = isQuiet ? quietFrames + 1 : 0
      if (quietFrames < 3) requestAnimationFrame(look)
      else resolve()
    })
  })`)
}

export async function dragBy(
  page: Page,
  target: Locator,
  across: number,
  down: number,
  release = true,
): Promise<void> {
  const box = (await target.boundingBox())!
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2]
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move(x + across, y + down, { steps: 5 })
  if (release) await page.mouse.up()
}

/** The numbers in a table's row. */
export async function figuresIn(table: Locator, heading: string): Promise<number[]> {
  const row = table
    .getByRole('row')
    .filter({ has: table.page().getByRole('rowheader', { name: heading, exact: true }) })
  await row.waitFor()
  return (await row.getByRole('cell').allTextContents()).map((text) =>
    Number(text.replaceAll('−', '-')),
  )
}

export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate<axe.AxeResults>(
    `axe.run({ resultTypes: ['violations'] })`,
  )
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    )
}

/** What the pane reads out with the pointer at these shares of its width and height. */
export async function valueAt(
  region: Locator,
  across: number,
  down: number,
): Promise<{ x: number; y: number; value: number }> {
  const { width, height } = (await region.boundingBox())!
  await region.hover({ position: { x: across * width, y: down * height } })
  const readout = /x (\d+), y (\d+) (\S+)/
  const [x, y, value] = readout
    .exec(
      await region
        .getByText(readout)
        .innerText()
        .then((text) => text.replace(/\s+/g, ' ')),
    )!
    .slice(1)
    .map((text) => Number(text.replaceAll('−', '-')))
  return { x, y, value }
}
