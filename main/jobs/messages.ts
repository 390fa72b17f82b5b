// What passes between a pool and its workers.
import { InputError } from '../../src/scan/input-error.ts'
import { Cancelled, type Picture } from '../../src/work/task.ts'

export interface JobMessage {
  task: string
  input: unknown
  /** Shared, so that a worker in a busy loop sees it turn to 1. */
  cancelled: Int32Array
}

interface PackedError {
  name: string
  message: string
  /** The error's own fields, such as the candidates of an ambiguous file. */
  fields: object
}

export type WorkerMessage =
  | { kind: 'progress'; stage: string; share: number }
  | { kind: 'picture'; picture: Picture }
  | { kind: 'output'; output: unknown }
  | { kind: 'error'; error: PackedError }

export function packError(error: unknown): PackedError {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error), fields: {} }
  if (error instanceof InputError)
    return { name: 'InputError', message: error.message, fields: { ...error } }
  return { name: error.name, message: error.message, fields: { stack: error.stack } }
}

export function unpackError({ name, message, fields }: PackedError): Error {
  const Kind = name === 'InputError' ? InputError : name === 'Cancelled' ? Cancelled : Error
  return Object.assign(new Kind(message), fields)
}
