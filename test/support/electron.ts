import { join } from 'node:path'
import { _electron, type ElectronApplication, type Page } from 'playwright-core'
import { installedBinary } from '../../main/desktop/electron-binary.ts'
import { ROOT } from './environment.ts'

/** Whether the window's tests drive Electron instead of Chromium. */
export const IN_ELECTRON = process.env.STILLSCAN_WINDOW === 'electron'

export function electronPath(): string {
  const binary = installedBinary(join(ROOT, 'node_modules/electron'))
  if (!binary) throw new Error('Electron’s binary is missing. Run "npx install-electron".')
  return binary
}

export async function openElectron(
  files: string[],
  env: NodeJS.ProcessEnv = {},
): Promise<{ app: ElectronApplication; page: Page; close(): Promise<void> }> {
  const app = await _electron.launch({
    executablePath: electronPath(),
    args: [ROOT, ...files],
    env: { ...process.env, ...env } as Record<string, string>,
    chromiumSandbox: true,
  })
  return { app, page: await app.firstWindow(), close: () => app.close() }
}
