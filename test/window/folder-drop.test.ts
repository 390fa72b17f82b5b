import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { IN_ELECTRON } from '../support/electron.ts'
import { lacks } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { brukerFiles } from '../vendors/bruker-files.ts'
import { saved } from '../vendors/support.ts'
import { drop } from './drop.ts'
import { closeBrowser, openWindow } from './open-window.ts'

afterAll(closeBrowser)

it.skipIf(!IN_ELECTRON && lacks('chromium'))(
  'a ParaVision study that is dropped on the window opens',
  async () => {
    const [study, home] = [temporaryFolder(), temporaryFolder()]
    saved({ subject: '##' }, study)
    for (const scan of ['3', '12']) saved(brukerFiles(), join(study, scan))
    const { page, complaints, close } = await openWindow([], home)
    try {
      await page.getByText('Bruker').first().waitFor()
      await drop(page, [study])
      await expect.poll(() => page.title(), { timeout: 60_000 }).toBe('scan 3 – Stillscan')
      await page.getByRole('listitem', { name: 'scan 12' }).waitFor()
      expect(complaints).toEqual([])
      // Only a browser has to copy what is dropped.
      if (IN_ELECTRON) return
      const copies = readdirSync(join(home, 'uploads'), { recursive: true, encoding: 'utf8' })
      expect(copies.filter((path) => /visu_pars|subject/.test(path)).sort()).toEqual([
        expect.stringMatching(/12.pdata.1.visu_pars$/),
        expect.stringMatching(/3.pdata.1.visu_pars$/),
      ])
    } finally {
      await close()
    }
  },
)
