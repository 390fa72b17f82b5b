import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { cliOutput } from '../support/cli.ts'
import { electronPath, IN_ELECTRON, openElectron } from '../support/electron.ts'
import { ROOT } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'

describe.runIf(IN_ELECTRON)('in real Electron (STILLSCAN_WINDOW=electron)', () => {
  let window: Awaited<ReturnType<typeof openElectron>>
  beforeAll(async () => {
    window = await openElectron([])
    await window.page.getByRole('button').first().waitFor()
  })
  afterAll(() => window.close())

  test('the page has the bridge, and nothing of Node', async () => {
    expect(await window.page.evaluate('typeof stillscan.choosePaths')).toBe('function')
    expect(await window.page.evaluate('typeof require + typeof process')).toBe('undefinedundefined')
  })

  test('the page opens no other window, and is granted no permission', async () => {
    expect(await window.page.evaluate('window.open("stillscan://app/")')).toBeNull()
    expect(await window.page.evaluate('Notification.requestPermission()')).toBe('denied')
  })

  test('a menu command reaches the page', async () => {
    await window.app.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!.getMenuItemById('shortcuts')!.click({}),
    )
    await expect.poll(() => window.page.getByRole('dialog').count()).toBe(1)
    await window.page.keyboard.press('Escape')
  })

  test('a second instance hands its scan to the first', async () => {
    const folder = temporaryFolder()
    await cliOutput(['simulate', 'breath-hold', '-o', join(folder, 'handed-over')])
    const list = readdirSync(folder).find((name) => name.endsWith('.list'))!
    await runTool(electronPath(), [ROOT, list], { cwd: folder })
    await window.page.getByRole('region', { name: 'Corrected', exact: true }).waitFor()
    expect(await window.page.getByText('handed-over').count()).toBeGreaterThan(0)
  })
})
