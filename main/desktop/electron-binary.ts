// Electron's package holds no program. Its installer fetches one, the first time that it is needed.
import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

export function electronPackageFolder(): string {
  return dirname(createRequire(import.meta.url).resolve('electron/package.json'))
}

/** Unlike `require('electron')`, this starts no download. */
export function installedBinary(folder: string): string | undefined {
  const pathFile = join(folder, 'path.txt')
  if (!existsSync(pathFile)) return undefined
  const binary = join(folder, 'dist', readFileSync(pathFile, 'utf8'))
  return existsSync(binary) ? binary : undefined
}

/** Resolves to the first line of the installer's complaint, if it has one. */
export function downloadBinary(folder: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(process.execPath, [join(folder, 'install.js')], (error, _stdout, stderr) => {
      resolve(error ? (/^\w*Error.*/m.exec(stderr)?.[0] ?? 'its installer failed') : undefined)
    })
  })
}
