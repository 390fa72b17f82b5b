import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, describe, expect, it } from 'vitest'
import { commandOutput } from '../support/command.ts'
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
    await commandOutput([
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

    // From a paused scan too, the result is that of all profiles.
    await page.keyboard.press(',')
    await corrected.getByText('Preview').waitFor()
    const sawPicture = await watchFor(page, 'Searching')
    await find.click()
    await bar.getByText(/head\.h5 moved up to .* in shots/).waitFor()
    await bar.getByText('high confidence').waitFor()
    await settled(page)
    expect(await sawPicture()).toBe(true)
    expect(await corrected.getByText('Preview').count()).toBe(0)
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

describe.skipIf(IN_ELECTRON || lacks('chromium'))('free breathing', () => {
  it('is gated into states that loop, and warped with its field on show', async () => {
    const stem = join(temporaryFolder(), 'breathing')
    const small = ['--matrix', '32', '--spokes', '160', '--coils', '4', '--amplitude', '3']
    await commandOutput(['simulate', 'free-breathing', ...small, '-o', stem])
    const { page, complaints, close } = await openWindow(
      [`${stem}.npz`, '--motion', 'gate'],
      temporaryFolder(),
    )
    const [corrected, state] = [
      pane(page, 'Corrected'),
      page.getByRole('slider', { name: 'State' }),
    ]
    const likeness = async () =>
      correlation(await shownLevels(corrected, 32, 32), planeIn(`${stem}_truth.npy`, 0))
    await settled(page)
    await page.getByRole('img', { name: /^Breathing, State/ }).waitFor()
    const atRest = await likeness()
    await button(page, 'Loop the states').click()
    await expect.poll(() => state.inputValue(), { timeout: 60_000 }).not.toBe('0')
    await button(page, 'Loop the states').click()
    await state.fill('3')
    await settled(page)
    expect(1 - (await likeness())).toBeGreaterThan(2 * (1 - atRest))

    await page.getByRole('radio', { name: 'Warp' }).check()
    await button(page, 'Show the field as arrows').click()
    await corrected.getByRole('img', { name: /as arrows/ }).waitFor()
    expect(await accessibilityFaults(page)).toEqual([])
    await button(page, 'Export').click()
    await page
      .getByLabel('Start from')
      .selectOption({ label: 'A warp, with its field and the breathing' })
    await expect.poll(() => page.locator('.sheet svg').count(), { timeout: 60_000 }).toBe(4)
    expect(complaints).toEqual([])
    await close()
  })
})
