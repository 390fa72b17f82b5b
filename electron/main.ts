import { app, dialog, protocol, session, type BrowserWindow } from 'electron'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { createApp } from '../main/api/app.ts'
import { homeFolder } from '../main/home.ts'
import { canSandbox, filesInArguments } from './arguments.ts'
import { answerPage } from './bridge.ts'
import { watchCalls } from './calls.ts'
import { CHANNELS } from './channels.ts'
import { dialogFolder } from './paths.ts'
import { mayAnswer, PAGE_URL, SCHEME } from './policy.ts'
import { protectContents, protectSession } from './protect.ts'
import { bringForward, createWindow } from './window.ts'

const handedOver = z.object({ files: z.array(z.string()) }).catch({ files: [] })

const waitingFiles = filesInArguments(process.argv, !process.defaultApp, process.cwd())
let window: BrowserWindow | undefined

function openFiles(files: string[]): void {
  waitingFiles.push(...files)
  if (!window || window.isDestroyed()) return
  window.webContents.send(CHANNELS.filesWaiting)
  bringForward(window)
}

async function openWindow(): Promise<void> {
  const backEnd = createApp({ files: waitingFiles.splice(0) })
  const folder = dialogFolder(join(app.getPath('userData'), 'last-folder'), homeFolder())
  const calls = watchCalls(backEnd.fetch, folder.moveBeside)
  app.once('will-quit', (event) => {
    event.preventDefault()
    void backEnd.close().finally(() => app.exit())
  })
  protectSession(session.defaultSession)
  protocol.handle(SCHEME, (request) =>
    mayAnswer(request) ? calls.fetch(request) : new Response(null, { status: 403 }),
  )
  window = createWindow(calls)
  answerPage(window, folder, () => waitingFiles.splice(0))
  // A load that is cut short, by a reload or by closing the window, is no reason to quit.
  await window.loadURL(PAGE_URL).catch((error: unknown) => console.error(String(error)))
}

/** All that precedes the first `await` must be done before Electron is ready. */
async function start(): Promise<void> {
  // The lock lives in this folder, so that each data folder has a window of its own.
  const userData = join(homeFolder(), 'window')
  mkdirSync(userData, { recursive: true })
  app.setPath('userData', userData)
  if (!app.requestSingleInstanceLock({ files: waitingFiles })) return app.quit()

  if (canSandbox(process.argv)) app.enableSandbox()
  protocol.registerSchemesAsPrivileged([
    {
      scheme: SCHEME,
      privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true },
    },
  ])
  app.setAboutPanelOptions({
    applicationName: 'Stillscan',
    applicationVersion: app.getVersion(),
    copyright: 'For research, not diagnosis.',
  })
  app.on('web-contents-created', (_event, contents) => protectContents(contents))
  app.on('second-instance', (_event, _argv, _folder, data) =>
    openFiles(handedOver.parse(data).files),
  )
  app.on('open-file', (event, path) => {
    event.preventDefault()
    openFiles([path])
  })
  app.on('window-all-closed', () => app.quit())

  await app.whenReady()
  await openWindow()
}

// Not awaited: Electron becomes ready only once this module has been evaluated.
start().catch((error: unknown) => {
  dialog.showErrorBox(
    'Stillscan cannot start',
    error instanceof Error ? error.message : String(error),
  )
  app.exit(1)
})
