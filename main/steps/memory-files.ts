import type { Files } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'

/** One folder of files that are never written. */
export function memoryFiles(contents: ReadonlyMap<string, Uint8Array>): Files {
  return {
    open(path) {
      const bytes = contents.get(path)
      if (!bytes) throw new InputError(`${path} does not exist.`)
      return {
        path,
        name: path,
        size: bytes.length,
        readInto(target, offset) {
          if (offset + target.length > bytes.length)
            throw new InputError(`${path} ends before its byte ${offset + target.length}.`)
          target.set(bytes.subarray(offset, offset + target.length))
        },
      }
    },
    exists: (path) => contents.has(path),
    siblings: (path) => (path.includes('/') ? [] : [...contents.keys()]),
  }
}
