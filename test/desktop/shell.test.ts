import type { MenuItemConstructorOptions as Entry } from 'electron'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { filesInArguments } from '../../electron/arguments.ts'
import { menuTemplate, type RunCommand } from '../../electron/menu.ts'
import { isOwn, isPermitted, mayAnswer, mayLoad, mayNavigateTo } from '../../electron/policy.ts'
import { MENU_ITEMS } from '../../src/protocol/commands.ts'

describe('the policy', () => {
  test.each([
    'https://example.com/',
    'http://127.0.0.1:8000/api',
    'file:///home/user/scan.list',
    'stillscan://app.example.com/',
    'stillscan://app@example.com/',
    'stillscan://other/',
  ])('keeps the page from %s', (url) => {
    expect([isOwn(url), mayLoad(url), mayNavigateTo(url)]).toEqual([false, false, false])
    expect(mayAnswer({ url })).toBe(false)
    expect(mayAnswer({ url: 'stillscan://app/api/x', initiatorOrigin: url })).toBe(false)
    expect(isPermitted('clipboard-sanitized-write', url)).toBe(false)
  })

  test('lets the page load its own files, and show only itself', () => {
    expect(mayLoad('stillscan://app/assets/index.js')).toBe(true)
    expect(mayNavigateTo('stillscan://app/?a=1#b')).toBe(true)
    expect(mayNavigateTo('stillscan://app/api/figure.svg')).toBe(false)
  })

  test('answers the page and the shell, but no opaque origin', () => {
    const url = 'stillscan://app/api/x'
    expect(mayAnswer({ url })).toBe(true)
    expect(mayAnswer({ url, initiatorOrigin: 'stillscan://app' })).toBe(true)
    expect(mayAnswer({ url, initiatorOrigin: 'null' })).toBe(false)
  })

  test('grants only writing to the clipboard', () => {
    const asked = ['clipboard-sanitized-write', 'clipboard-read', 'media', 'openExternal']
    expect(asked.filter((name) => isPermitted(name, 'stillscan://app/'))).toEqual([asked[0]])
  })
})

describe('the arguments', () => {
  const folder = resolve('/scans')

  test('of a packaged app are files, apart from the switches', () => {
    const url = pathToFileURL(resolve('/my scans/b.mat')).href
    expect(filesInArguments(['app', '--lang=en', 'a.list', url], true, folder)).toEqual([
      resolve('/scans/a.list'),
      resolve('/my scans/b.mat'),
    ])
  })

  test('of Electron itself begin with the app’s folder, even after a switch', () => {
    expect(filesInArguments(['electron', '--inspect=0', '.', 'a.list'], false, folder)).toEqual([
      resolve('/scans/a.list'),
    ])
  })
})

describe.each(['linux', 'win32', 'darwin'] as const)('the menu on %s', (platform) => {
  const entriesOf = (run: RunCommand = () => {}) =>
    menuTemplate(platform, run).flatMap((menu) => (menu.submenu as Entry[]) ?? [menu])

  test('offers every command of the window once', () => {
    const heard: string[] = []
    for (const { click } of entriesOf((id) => heard.push(id))) click?.(null!, undefined, {})
    expect(heard).toEqual(MENU_ITEMS.map((item) => item.id))
  })

  test('takes no key that is typed into fields', () => {
    const taken = entriesOf().filter(
      (entry) =>
        entry.accelerator && (platform === 'darwin' || entry.registerAccelerator !== false),
    )
    expect(taken.filter((entry) => !entry.accelerator!.includes('CmdOrCtrl'))).toEqual([])
  })

  test('can paste and quit', () => {
    const roles = entriesOf().map((entry) => entry.role)
    expect(roles).toContain('paste')
    expect(roles).toContain(platform === 'darwin' ? 'appMenu' : 'quit')
  })
})
