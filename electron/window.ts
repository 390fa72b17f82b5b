import { BrowserWindow, dialog, Menu, nativeTheme } from 'electron'
import { join } from 'node:path'
import { BUILD_FOLDER, PACKAGE_FOLDER } from '../main/locations.ts'
import type { CommandId } from '../src/protocol/commands.ts'
import type { WatchedCalls } from './calls.ts'
import { CHANNELS } from './channels.ts'
import { mayClose } from './closing.ts'
import { menuTemplate } from './menu.ts'
import { undoAsByKeys } from './undo.ts'

const LAST_SAVE_MS = 300

export function createWindow(calls: WatchedCalls): BrowserWindow {
  const window = new BrowserWindow({
    name: 'workbench',
    windowStatePersistence: true,
    title: 'Stillscan',
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#111418' : '#f5f6f8',
    icon: join(PACKAGE_FOLDER, 'resources/icons/icon.png'),
    webPreferences: {
      preload: join(BUILD_FOLDER, 'preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  const template = menuTemplate(process.platform, (id) => runCommand(window, id))
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit') void offerReload(window, reason)
  })
  guardClosing(window, calls)
  return window
}

function guardClosing(window: BrowserWindow, calls: WatchedCalls): void {
  let isAgreed = false
  window.on('close', (event) => {
    if (isAgreed) return
    event.preventDefault()
    void mayClose(
      calls,
      async (question) => (await dialog.showMessageBox(window, question)).response,
    ).then((may) => {
      if (!may || isAgreed) return
      isAgreed = true
      saveAndClose(window)
    })
  })
}

/** The page saves its last edit as it is hidden, and the back end must outlive that request. */
function saveAndClose(window: BrowserWindow): void {
  window.webContents
    .executeJavaScript("dispatchEvent(new Event('pagehide'))")
    .catch(() => undefined)
  setTimeout(() => window.isDestroyed() || window.close(), LAST_SAVE_MS)
}

function runCommand({ webContents }: BrowserWindow, id: CommandId): void {
  if (id === 'undo' || id === 'redo') undoAsByKeys(webContents, id).catch(() => undefined)
  else webContents.send(CHANNELS.command, id)
}

async function offerReload(window: BrowserWindow, reason: string): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The window stopped (${reason}).`,
    detail: 'Your library is saved.',
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
  })
  if (response === 0) window.webContents.reload()
  else window.close()
}

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore()
  window.focus()
}
