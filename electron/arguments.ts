import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/**
 * The files on Electron's command line. Chromium's switches may stand anywhere, and an app that is
 * not packaged has its own folder as the first plain argument.
 */
export function filesInArguments(
  argv: readonly string[],
  isPackaged: boolean,
  workingFolder: string,
): string[] {
  return (
    argv
      .slice(1)
      .filter((argument) => !argument.startsWith('-'))
      .slice(isPackaged ? 0 : 1)
      // Linux desktops may hand over URLs.
      .map((file) => (file.startsWith('file:///') ? fileURLToPath(file) : file))
      .map((file) => resolve(workingFolder, file))
  )
}

/**
 * An AppImage passes --no-sandbox where Linux refuses user namespaces. Chromium has acted on it
 * before the app starts, so to insist on the sandbox then would leave no window at all.
 */
export function canSandbox(argv: readonly string[]): boolean {
  return !argv.includes('--no-sandbox')
}
