import { mkdirSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

/** The user's data folder, made if it is not there. */
export function homeFolder(): string {
  const folder = process.env.STILLSCAN_HOME ? resolve(process.env.STILLSCAN_HOME) : usualFolder()
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  return folder
}

function usualFolder(): string {
  const { APPDATA, XDG_DATA_HOME } = process.env
  if (process.platform === 'win32')
    return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Stillscan')
  if (process.platform === 'darwin')
    return join(homedir(), 'Library', 'Application Support', 'Stillscan')
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'stillscan')
}
