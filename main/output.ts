// An output appears whole or not at all.
import { AsyncLocalStorage } from 'node:async_hooks'
import { accessSync, constants, existsSync, realpathSync, renameSync, statSync } from 'node:fs'
import { mkdir, open, writeFile } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { InputError } from '../src/scan/input-error.ts'
import { discardDraft, newDraft } from './drafts.ts'
import { errorCode } from './files.ts'

export type Content = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>

interface Pending {
  path: string
  draft: string
  target: string
}

const pendingFiles = new AsyncLocalStorage<Pending[] | undefined>()

/**
 * Refuses, before the work starts, an output that cannot be written or would replace a source.
 * A path that ends in a slash is a folder.
 */
export function checkOutput(path: string, sources: readonly string[] = []): void {
  const refuse = (cause: string): never => {
    throw new InputError(`${path} ${cause}.`, 'Choose another name or folder for the output.')
  }
  if (isAmong(path, sources)) {
    refuse('is a source file, and Stillscan never replaces one')
  }
  const wantsFolder = /[\\/]$/.test(path)
  if (!wantsFolder && existsSync(path)) {
    if (statSync(path).isDirectory()) refuse('is a folder, not a file')
    if (!isWritable(path)) refuse('is protected against writing')
    if (isStream(path)) return
  }
  let folder = wantsFolder ? resolve(path) : dirname(resolve(path))
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder)
  if (!isWritable(folder) || !statSync(folder).isDirectory()) {
    refuse(`cannot be written, because ${folder} is not a folder that you can write to`)
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK)
    return true
  } catch {
    return false
  }
}

/** A batch checks each of its outputs against one long list of sources, which is looked up once. */
const identities = new WeakMap<readonly string[], Map<string | undefined, string>>()

function isAmong(path: string, sources: readonly string[]): boolean {
  const own = identityOf(path)
  if (own === undefined) return false
  const known = identities.get(sources) ?? new Map(sources.map((file) => [identityOf(file), file]))
  identities.set(sources, known)
  const source = known.get(own)
  return source !== undefined && identityOf(source) === own
}

/** The same for every name of one file. */
function identityOf(path: string): string | undefined {
  if (!existsSync(path)) return undefined
  const { dev, ino } = statSync(path, { bigint: true })
  return `${dev}:${ino}`
}

/** A pipe or a device such as /dev/stdout, which a rename would replace. */
function isStream(path: string): boolean {
  const stats = existsSync(path) ? statSync(path) : undefined
  return stats !== undefined && !stats.isFile() && !stats.isDirectory()
}

/** Writes beside the target and then renames. Missing folders are made, and a link is followed. */
export function writeWhole(path: string, content: Content): Promise<void> {
  return explainingFailure(path, async () => {
    if (isStream(path)) return writeFile(path, content)
    const pending = pendingFiles.getStore()
    if (!pending) return asOneOutput(() => writeWhole(path, content))
    const target = existsSync(path) ? realpathSync(path) : resolve(path)
    // Windows refuses to make a drive's root, even recursively.
    if (!existsSync(dirname(target))) await mkdir(dirname(target), { recursive: true })
    const draft = newDraft(dirname(target))
    pending.push({ path, draft, target })
    // Whoever kept the old file private wants the new one so too.
    const file = await open(draft, 'wx', statSync(target, { throwIfNoEntry: false })?.mode)
    try {
      await writeFile(file, content)
      await file.sync()
    } finally {
      await file.close()
    }
  })
}

/** The files that `work` writes with `writeWhole` appear once it has succeeded, and otherwise none. */
export async function asOneOutput<Result>(work: () => Promise<Result>): Promise<Result> {
  if (pendingFiles.getStore()) return work()
  const pending: Pending[] = []
  try {
    const result = await pendingFiles.run(pending, work)
    for (const { path, draft, target } of pending) {
      try {
        renameSync(draft, target)
      } catch (error) {
        throw explained(path, error)
      }
    }
    return result
  } finally {
    for (const { draft } of pending) discardDraft(draft)
  }
}

/**
 * Lends `work` a hidden, empty folder in `parent`, from which it moves what it has completed.
 * Files written there appear at once. `output` is the name that an error gives.
 */
export function withDraftFolder(
  output: string,
  parent: string,
  work: (folder: string) => Promise<void>,
): Promise<void> {
  return explainingFailure(output, async () => {
    const draft = newDraft(parent)
    try {
      await mkdir(draft, { recursive: true })
      await pendingFiles.run(undefined, work, draft)
    } finally {
      discardDraft(draft)
    }
  })
}

async function explainingFailure(path: string, write: () => Promise<void>): Promise<void> {
  try {
    await write()
  } catch (error) {
    throw explained(path, error)
  }
}

function explained(path: string, error: unknown): unknown {
  // A failure inside a draft folder is explained again, under the name that the user gave.
  const cause = error instanceof InputError ? error.cause : error
  if (!(cause instanceof Error && 'syscall' in cause)) return error
  const code = errorCode(cause)
  const explanation = ['ENOSPC', 'EDQUOT'].includes(code ?? '')
    ? new InputError(
        `${path} cannot be written: the disk is full.`,
        'Free some space, or choose another folder.',
      )
    : new InputError(`${path} cannot be written (${code}).`, 'Choose another name or folder.')
  return Object.defineProperty(explanation, 'cause', { value: cause })
}
