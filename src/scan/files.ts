/** A file that is open for reading. */
export interface ByteSource {
  path: string
  /** The name without its folder, for messages. */
  name: string
  size: number
  /** Fills `target` from `offset` on, or throws an `InputError`. */
  readInto(target: Uint8Array, offset: number): void
}

/** All that the science needs of a file system. */
export interface Files {
  open(path: string): ByteSource
  exists(path: string): boolean
  /** The paths of the files in the same folder. */
  siblings(path: string): readonly string[]
  /** A native way to unpack a zlib stream of at most `size` bytes, where the platform has one. */
  inflate?(packed: Uint8Array, size: number): Uint8Array
}

/** Reads `length` bytes, or as many as the file still has. */
export function readBytes(source: ByteSource, offset = 0, length = source.size): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - offset)))
  source.readInto(bytes, offset)
  return bytes
}

export function bytesOf(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0))
  let at = 0
  for (const part of parts) {
    joined.set(part, at)
    at += part.length
  }
  return joined
}

export function fileName(path: string): string {
  return path.replace(/^.*[\\/]/s, '')
}

/** The extension in lower case, with its dot; empty if there is none. */
export function extensionOf(path: string): string {
  return /\.[^.\\/]+$/.exec(path)?.[0].toLowerCase() ?? ''
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length)
}

const ENDING = /(\.nii)?\.[a-z]\w{1,3}$/i

/** A name that was typed without an ending gets that of the one that was suggested. */
export function withEndingOf(suggestion: string, typed: string): string {
  return ENDING.test(typed) ? typed : typed + (ENDING.exec(suggestion)?.[0] ?? '')
}

/** A listing is searched for each of its files, so it is sorted by stem once. */
const byStem = new WeakMap<readonly string[], Map<string, string[]>>()

/** The paths that have the stem of `path`, in any letter case. */
export function namesakesAmong(paths: readonly string[], path: string): readonly string[] {
  const stemOf = (file: string): string => withoutExtension(fileName(file)).toLowerCase()
  const groups = byStem.get(paths) ?? Map.groupBy(paths, stemOf)
  byStem.set(paths, groups)
  return groups.get(stemOf(path)) ?? []
}

/** The files beside `path` with the same stem and one of the extensions, in any letter case. */
export function partnersOf(files: Files, path: string, extensions: readonly string[]): string[] {
  const stem = withoutExtension(fileName(path))
  const siblings = namesakesAmong(files.siblings(path), path)
  const isExact = (other: string): number => Number(fileName(other).startsWith(stem))
  return extensions.flatMap((extension) =>
    siblings
      .filter((other) => fileName(other).toLowerCase() === stem.toLowerCase() + extension)
      .sort((a, b) => isExact(b) - isExact(a)),
  )
}

/** The paths in a folder; none if `path` is a file. */
export function filesIn(files: Files, path: string): readonly string[] {
  return files.siblings(`${path}/_`)
}
