import type { CommandId } from './commands.ts'

/** All that the desktop shell lends to the window, as `window.stillscan`. A browser has none. */
export interface DesktopBridge<DroppedFile = unknown> {
  /** Empty if the user cancels. */
  choosePaths(request: { title: string; kind: 'file' | 'folder' }): Promise<string[]>
  chooseSavePath(request: { title: string; name: string }): Promise<string | undefined>
  pathOfFile(file: DroppedFile): string
  /** A choice from the native menus. */
  onCommand(listener: (command: CommandId) => void): void
  /** Files that the system hands over while the window is open. */
  onOpenFiles(listener: (paths: string[]) => void): void
}
