import { existsSync } from 'node:fs'
import { readdir, rename, rm } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { withDraftFolder, writeWhole, type Content } from '../output.ts'

/**
 * Writes `<prefix>0000<extension>` and so on. They reach the folder only once all are written, and
 * replace an earlier series of the same name. Other files in the folder stay.
 */
export async function writeNumberedFiles(
  folder: string,
  [prefix, extension]: readonly [prefix: string, extension: string],
  contents: Iterable<Content> | AsyncIterable<Content>,
): Promise<void> {
  const target = resolve(folder)
  const home = existsSync(target) ? target : dirname(target)
  const isOfSeries = (name: string): boolean =>
    name === prefix + (/^\d+/.exec(name.slice(prefix.length))?.[0] ?? '0') + extension
  await withDraftFolder(folder, home, async (draft) => {
    let count = 0
    for await (const content of contents)
      await writeWhole(join(draft, prefix + String(count++).padStart(4, '0') + extension), content)
    const names = await readdir(draft)
    if (!existsSync(target)) await rename(draft, target)
    else {
      for (const name of (await readdir(target)).filter(isOfSeries)) await rm(join(target, name))
      for (const name of names) await rename(join(draft, name), join(target, name))
    }
  })
}
