// The page never sees ipcRenderer or its events, only these functions.
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { DesktopBridge, MenuCommand } from '../src/platform/desktop-bridge.ts'
import { CHANNELS } from './channels.ts'

const bridge: DesktopBridge<File> = {
  chooseFiles: (purpose) => ipcRenderer.invoke(CHANNELS.chooseFiles, purpose),
  chooseFolder: () => ipcRenderer.invoke(CHANNELS.chooseFolder),
  chooseSavePath: (suggestedName) => ipcRenderer.invoke(CHANNELS.chooseSavePath, suggestedName),
  pathOf: (file) => webUtils.getPathForFile(file),
  onMenuCommand(listener) {
    ipcRenderer.on(CHANNELS.menuCommand, (_event, command: MenuCommand) => listener(command))
  },
  onOpenPaths(listener) {
    const take = async (): Promise<void> => {
      const paths: string[] = await ipcRenderer.invoke(CHANNELS.takePaths)
      if (paths.length > 0) listener(paths)
    }
    ipcRenderer.on(CHANNELS.pathsWaiting, () => void take())
    void take()
  },
}

contextBridge.exposeInMainWorld('stillscan', bridge)
