import { readdir, stat } from 'node:fs/promises'
import { dirname, join, resolve, sep } from 'node:path'
import type { Folder } from '../../src/protocol/answers.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { errorCode } from '../files.ts'
import { homeFolder } from '../home.ts'

const byName = new Intl.Collator('en', { numeric: true })

/** A simulated scan lies in the hidden data folder, where a saved figure would never be found again. */
export function startFolder(beside?: string): string {
  return beside && !resolve(beside).startsWith(homeFolder() + sep) ? dirname(beside) : '.'
}

/** Folders first, and nothing hidden. An item without `bytes` is a folder. */
export async function listFolder(given: string): Promise<Folder> {
  const path = resolve(given)
  const names = await readdir(path).catch((error: unknown) => {
    throw new InputError(
      `${path} cannot be listed (${errorCode(error)}).`,
      'Check the name and its permissions.',
    )
  })
  const visible = names.filter((name) => !name.startsWith('.')).sort(byName.compare)
  const found = await Promise.all(
    visible.map(async (name) => {
      const stats = await stat(join(path, name)).catch(() => undefined)
      if (!stats?.isFile() && !stats?.isDirectory()) return []
      return [{ name, path: join(path, name), bytes: stats.isFile() ? stats.size : undefined }]
    }),
  )
  const items = found
    .flat()
    .sort((a, b) => Number(b.bytes === undefined) - Number(a.bytes === undefined))
  return { path, parent: dirname(path) === path ? undefined : dirname(path), items }
}

/** The files in a folder and in the folders below it, to a depth. */
export async function filesUnder(folder: string, depth: number): Promise<string[]> {
  const paths: string[] = []
  for (const { path, bytes } of (await listFolder(folder)).items) {
    if (bytes !== undefined) paths.push(path)
    else if (depth > 0) paths.push(...(await filesUnder(path, depth - 1).catch(() => [])))
  }
  return paths
}
