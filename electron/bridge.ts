// The shell's side of the preload's functions.
import { dialog, ipcMain, type BrowserWindow } from 'electron'
import { basename, join } from 'node:path'
import { z } from 'zod'
import { CHANNELS } from './channels.ts'
import { pathToSave, type DialogFolder, type SaveDialogs } from './paths.ts'
import { isOwn } from './policy.ts'

const pathsRequest = z.object({ title: z.string(), kind: z.enum(['file', 'folder']) })
const saveRequest = z.object({ title: z.string(), name: z.string() })

export function answerPage(
  window: BrowserWindow,
  folder: DialogFolder,
  takeFiles: () => string[],
): void {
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
      defaultPath: folder.current(),
      properties:
        kind === 'file' ? ['openFile', 'multiSelections'] : ['openDirectory', 'createDirectory'],
    })
    if (filePaths.length > 0) folder.moveBeside(filePaths[0])
    return filePaths
  })
  handle(CHANNELS.chooseSavePath, async (request) => {
    const { title, name } = saveRequest.parse(request)
    const path = await pathToSave(join(folder.current() ?? '', name), saveDialogs(window, title))
    if (path) folder.moveBeside(path)
    return path
  })
}

function saveDialogs(window: BrowserWindow, title: string): SaveDialogs {
  return {
    async choose(defaultPath) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        title,
        defaultPath,
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
      return canceled ? undefined : filePath
    },
    async mayReplace(path) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        message: `${basename(path)} already exists. Replace it?`,
        buttons: ['Choose another name', 'Replace'],
        defaultId: 0,
        cancelId: 0,
      })
      return response === 1
    },
  }
}
