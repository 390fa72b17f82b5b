import { existsSync } from 'node:fs'
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError } from '../../src/scan/input-error.ts'
import { errorCode } from '../files.ts'
import { writeWhole, type Content } from '../output.ts'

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
  let scratch: string | undefined
  try {
    await mkdir(home, { recursive: true })
    scratch = await mkdtemp(join(home, `.${basename(target)}.part`))
    const draft = join(scratch, 'files')
    let count = 0
    for await (const content of contents)
      await writeWhole(join(draft, prefix + String(count++).padStart(4, '0') + extension), content)
    if (!existsSync(target)) return await rename(draft, target)
    for (const name of (await readdir(target)).filter(isOfSeries)) await rm(join(target, name))
    for (const name of await readdir(draft)) await rename(join(draft, name), join(target, name))
  } catch (error) {
    const code = errorCode(error)
    if (code === undefined) throw error
    throw new InputError(`${folder} cannot be written (${code}).`, 'Choose another folder.')
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true })
  }
}
