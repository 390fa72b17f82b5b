// Where the system's dialogs start, and what is saved under which name.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { withEndingOf } from '../src/scan/files.ts'

export interface DialogFolder {
  /** Undefined until there is one, and once it is gone. */
  current(): string | undefined
  moveBeside(path: string): void
}

/** That of the scan or file that was last opened or saved. It is kept in `memory` for the next start. */
export function dialogFolder(memory: string, dataFolder: string): DialogFolder {
  let folder = existsSync(memory) ? readFileSync(memory, 'utf8') : ''
  return {
    current: () => (existsSync(folder) ? folder : undefined),
    moveBeside(path) {
      // Simulated samples lie there, but nobody would look there for a figure.
      if (path.startsWith(join(dataFolder, sep))) return
      folder = dirname(path)
      try {
        writeFileSync(memory, folder)
      } catch {
        // It still holds until the window closes.
      }
    },
  }
}

export interface SaveDialogs {
  /** The system's dialog, which itself asks before it replaces the name that was typed. */
  choose(suggestion: string): Promise<string | undefined>
  mayReplace(path: string): Promise<boolean>
}

/** A name that is typed without an ending gets the suggestion's, and is then checked again. */
export async function pathToSave(
  suggestion: string,
  dialogs: SaveDialogs,
): Promise<string | undefined> {
  const chosen = await dialogs.choose(suggestion)
  if (chosen === undefined) return undefined
  const path = withEndingOf(suggestion, chosen)
  if (path === chosen) return path
  return !existsSync(path) || (await dialogs.mayReplace(path)) ? path : pathToSave(path, dialogs)
}
