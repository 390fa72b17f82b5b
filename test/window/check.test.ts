import { afterAll, expect, test } from 'vitest'
import { range } from '../../src/numerics/statistics.ts'
import { axisAttributes, listFiles, saved, turn } from '../formats/philips-files.ts'
import { lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { closeBrowser, openWindow } from './open-window.ts'
import { settled } from './panes.ts'

afterAll(closeBrowser)

test.skipIf(lacks('chromium'))(
  'an image in four corners is brought to the centre by a button',
  async () => {
    const steps = range(32).map((n) => n - 16)
    const axis = { bins: 32, pixels: 32, firstBin: -16 }
    const rows = steps.map((ky) => ({
      labels: { ky },
      samples: steps.map((kx) => turn(Math.PI * (kx + ky), Math.exp(-(kx ** 2 + ky ** 2) / 4))),
    }))
    const window = await openWindow(
      [saved(listFiles(axisAttributes([axis, axis]), rows))],
      temporaryFolder(),
    )
    try {
      const { page } = window
      await settled(page)
      const remedy = page
        .getByRole('region', { name: 'Correction' })
        .getByRole('button', { name: 'Bring it to the centre' })
      await remedy.waitFor()
      await remedy.click()
      await page.getByText('four corners').waitFor({ state: 'detached' })
      await settled(page)
      expect([await remedy.count(), window.complaints]).toEqual([0, []])
    } finally {
      await window.close()
    }
  },
)
