import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, describe, expect, it } from 'vitest'
import { cliOutput } from '../support/cli.ts'
import { IN_ELECTRON } from '../support/electron.ts'
import { lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { closeBrowser, openWindow } from './open-window.ts'
import { accessibilityFaults, pane, settled } from './panes.ts'
import { correlation, planeIn, shownLevels } from './pixels.ts'

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

/** Notes whether an element with this text ever appears, however briefly. */
async function watchFor(page: Page, text: string): Promise<() => Promise<boolean>> {
  await page.evaluate(`globalThis.seen = false
    new MutationObserver(() => (globalThis.seen ||= document.body.textContent.includes(${JSON.stringify(text)})))
      .observe(document.body, { subtree: true, childList: true, characterData: true })`)
  return () => page.evaluate<boolean>('globalThis.seen')
}

afterAll(closeBrowser)

describe.skipIf(IN_ELECTRON || lacks('chromium'))('Find motion', () => {
  it('can be cancelled, shows its search, says what it found, and lets a shot be dropped', async () => {
    const stem = join(temporaryFolder(), 'head')
    await cliOutput([
      'simulate',
      'head',
      '--matrix',
      '64',
      '--shots',
      '6',
      '--shift',
      '8',
      '-o',
      stem,
    ])
    const { page, complaints, close } = await openWindow([`${stem}.h5`], temporaryFolder())
    const [corrected, bar] = [pane(page, 'Corrected'), pane(page, 'Correction')]
    const shown = () => shownLevels(corrected, 64, 64)
    const find = corrected.getByRole('button', { name: 'Find motion' })
    await settled(page)
    const plain = await shown()

    // The request is held back, so that Cancel does not race the search.
    await page.route('**/api/reconstruct', () => undefined, { times: 1 })
    await find.click()
    await button(page, 'Cancel').click()
    await bar.getByText('Nothing is corrected.').waitFor()
    await settled(page)
    expect(await shown()).toEqual(plain)

    const sawPicture = await watchFor(page, 'Searching')
    await find.click()
    await bar.getByText(/head\.h5 moved up to .* in shots/).waitFor()
    await bar.getByText('high confidence').waitFor()
    await settled(page)
    expect(await sawPicture()).toBe(true)
    const [found, truth] = [await shown(), planeIn(`${stem}_truth.npy`, 0)]
    expect(1 - correlation(found, truth)).toBeLessThan(0.3 * (1 - correlation(plain, truth)))
    expect(await button(page, 'Drop shot 2').getAttribute('title')).toContain('residual')

    const searchedAgain = await watchFor(page, 'Searching')
    await button(page, 'Drop shot 2').click()
    await corrected.getByText('17% dropped').waitFor()
    await settled(page)
    expect(await searchedAgain()).toBe(false)
    expect(await shown()).not.toEqual(found)
    expect(await accessibilityFaults(page)).toEqual([])
    await page.keyboard.press('ControlOrMeta+z')
    await settled(page)
    expect(await button(page, 'Drop shot 2').getAttribute('aria-pressed')).toBe('false')
    expect(await shown()).toEqual(found)
    expect(complaints).toEqual([])
    await close()
  })
})
