import { InputError } from '../scan/input-error.ts'

export function damaged(file: string, cause: string): InputError {
  return new InputError(`${file} is damaged or was cut short: ${cause}.`, 'Copy or save it again.')
}

/** Runs a decompressor or the like, and turns its complaint about the bytes into a clear error. */
export function orDamaged<Result>(file: string, cause: string, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file, cause)
  }
}
