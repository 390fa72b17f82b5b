// The file system as the science sees it: read-only.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { inflateSync } from 'node:zlib'
import { namesakesAmong, type ByteSource, type Files } from '../src/scan/files.ts'
import { InputError } from '../src/scan/input-error.ts'
import { listingOf } from './listings.ts'

export interface DiskFiles extends Files {
  /** The files that were opened, each with its stamp at that moment. */
  opened(): SourceStamp[]
  close(): void
}

export interface SourceStamp {
  path: string
  /** Changes whenever the file does. */
  stamp: string
}

const LONGEST_READ = 2 ** 30

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined
}

/** Empty for a file that is not there. */
export function stampOf(path: string): string {
  try {
    const { size, mtimeNs, ctimeNs, ino } = statSync(path, { bigint: true })
    return [size, mtimeNs, ctimeNs, ino].join(':')
  } catch {
    return ''
  }
}

/** In one chunk, which spares a copy. Throws if the stream is damaged or unpacks to more than `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = inflateSync(packed, {
    chunkSize: Math.max(64, size + 1),
    maxOutputLength: Math.max(1, size),
  })
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
}

function siblingsOf(path: string): readonly string[] {
  return listingOf(dirname(resolve(path)))
}

/** The files that differ from `path` only in their extension. A reader may take any as a partner, or any Pulseq file. */
export function namesakesOf(path: string): string[] {
  const siblings = siblingsOf(path)
  return [...namesakesAmong(siblings, path), ...siblings.filter((other) => /\.seq$/i.test(other))]
}

/** Each file is opened once, and stays open until `close`. */
export function diskFiles(): DiskFiles {
  const open = new Map<string, { source: ByteSource; descriptor: number; stamp: string }>()
  return {
    open(given) {
      const path = resolve(given)
      let entry = open.get(path)
      if (!entry) open.set(path, (entry = { stamp: stampOf(path), ...openSource(path) }))
      return entry.source
    },
    exists: (path) => stampOf(path) !== '',
    siblings: siblingsOf,
    inflate,
    opened: () => Array.from(open, ([path, { stamp }]) => ({ path, stamp })),
    close() {
      for (const { descriptor } of open.values()) closeSync(descriptor)
      open.clear()
    },
  }
}

/** Runs `work` with files that are closed afterwards. */
export async function withFiles<Result>(
  work: (files: DiskFiles) => Result | Promise<Result>,
): Promise<Result> {
  const files = diskFiles()
  try {
    return await work(files)
  } finally {
    files.close()
  }
}

function openSource(path: string): { source: ByteSource; descriptor: number } {
  const name = basename(path)
  const descriptor = openFile(path)
  const readInto = (target: Uint8Array, offset: number): void => {
    for (let done = 0; done < target.length;) {
      const length = Math.min(LONGEST_READ, target.length - done)
      let read: number
      try {
        read = readSync(descriptor, target, done, length, offset + done)
      } catch (error) {
        throw new InputError(
          `${name} cannot be read at its byte ${offset + done} (${errorCode(error)}).`,
          'Check that its drive or share is still connected, and that the file is not damaged.',
        )
      }
      if (read === 0)
        throw new InputError(
          `${name} ends before its byte ${offset + target.length}. It was cut short, or changed while it was being read.`,
          'Copy it again.',
        )
      done += read
    }
  }
  return { descriptor, source: { path, name, size: fstatSync(descriptor).size, readInto } }
}

function openFile(path: string): number {
  try {
    if (statSync(path).isFile()) return openSync(path, 'r')
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? ''))
      throw new InputError(`${path} does not exist.`, 'Check the name and the folder.')
    throw new InputError(`${path} cannot be read (${errorCode(error)}).`, 'Check its permissions.')
  }
  throw new InputError(`${path} is a folder or a device, not a file.`, 'Name one of the files.')
}
