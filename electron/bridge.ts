// The shell's side of the preload's functions.
import { dialog, ipcMain, type BrowserWindow } from 'electron'
import { z } from 'zod'
import { CHANNELS } from './channels.ts'
import { isOwn } from './policy.ts'

const pathsRequest = z.object({ title: z.string(), kind: z.enum(['file', 'folder']) })
const saveRequest = z.object({ title: z.string(), name: z.string() })

export function answerPage(window: BrowserWindow, takeFiles: () => string[]): void {
  const handle = (channel: string, answer: (request: unknown) => unknown): void =>
    ipcMain.handle(channel, (event, request: unknown) => {
      if (!isOwn(event.senderFrame?.url)) throw new Error(`${channel} is for Stillscan’s page.`)
      return answer(request)
    })

  handle(CHANNELS.takeFiles, takeFiles)
  // Scans are recognised by their content, so the dialog filters no names.
  handle(CHANNELS.choosePaths, async (request) => {
    const { title, kind } = pathsRequest.parse(request)
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      properties:
        kind === 'file' ? ['openFile', 'multiSelections'] : ['openDirectory', 'createDirectory'],
    })
    return filePaths
  })
  handle(CHANNELS.chooseSavePath, async (request) => {
    const { title, name } = saveRequest.parse(request)
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath: name,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    return canceled ? undefined : filePath
  })
}
