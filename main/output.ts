// An output appears whole or not at all.
import { randomBytes } from 'node:crypto'
import { accessSync, constants, existsSync, statSync } from 'node:fs'
import { mkdir, open, rename, rm } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError } from '../src/scan/input-error.ts'
import { errorCode } from './files.ts'

export type Content = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>

/** Refuses, before the work starts, an output that cannot be written or would replace a source. */
export function checkOutput(path: string, sources: readonly string[] = []): void {
  if (sources.some((source) => isSameFile(source, path)))
    throw new InputError(
      `${path} is a source file, and Stillscan never replaces one.`,
      'Choose another name for the output.',
    )
  let folder = /[\\/]$/.test(path) ? resolve(path) : dirname(resolve(path))
  while (!existsSync(folder)) folder = dirname(folder)
  try {
    if (!statSync(folder).isDirectory()) throw new InputError(`${folder} is not a folder.`)
    accessSync(folder, constants.W_OK)
  } catch {
    throw new InputError(
      `${path} cannot be written, because ${folder} is not a folder that you can write to.`,
      'Choose another folder.',
    )
  }
}

function isSameFile(first: string, second: string): boolean {
  if (!existsSync(first) || !existsSync(second)) return false
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true }))
  return a.ino === b.ino && a.dev === b.dev
}

/** Writes beside the target and then renames. Missing folders are made. */
export async function writeWhole(path: string, content: Content): Promise<void> {
  const draft = join(dirname(path), `.${basename(path)}.${randomBytes(4).toString('hex')}.part`)
  try {
    await mkdir(dirname(path), { recursive: true })
    const file = await open(draft, 'wx')
    try {
      await file.writeFile(content as string)
      await file.sync()
    } finally {
      await file.close()
    }
    await rename(draft, path)
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined)
    const code = errorCode(error)
    if (code === undefined) throw error
    throw code === 'ENOSPC' || code === 'EDQUOT'
      ? new InputError(
          `${path} cannot be written: the disk is full.`,
          'Free some space, or choose another folder.',
        )
      : new InputError(`${path} cannot be written (${code}).`, 'Choose another name or folder.')
  }
}
