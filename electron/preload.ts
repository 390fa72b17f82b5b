// The page never sees ipcRenderer or its events, only these functions.
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { DesktopBridge } from '../src/protocol/bridge.ts'
import type { CommandId } from '../src/protocol/commands.ts'
import { CHANNELS } from './channels.ts'

const bridge: DesktopBridge<File> = {
  choosePaths: (request) => ipcRenderer.invoke(CHANNELS.choosePaths, request),
  chooseSavePath: (request) => ipcRenderer.invoke(CHANNELS.chooseSavePath, request),
  pathOfFile: (file) => webUtils.getPathForFile(file),
  onCommand(listener) {
    ipcRenderer.on(CHANNELS.command, (_event, command: CommandId) => listener(command))
  },
  // The page fetches the files, so that none is lost to a page that is still loading.
  onOpenFiles(listener) {
    const take = async (): Promise<void> => {
      const paths: string[] = await ipcRenderer.invoke(CHANNELS.takeFiles)
      if (paths.length > 0) listener(paths)
    }
    ipcRenderer.on(CHANNELS.filesWaiting, () => void take())
    void take()
  },
}

contextBridge.exposeInMainWorld('stillscan', bridge)
