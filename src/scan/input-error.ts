import type { Remedy } from './remedy.ts'

/** Input that cannot be used. The message names the file and the cause, then the way out. */
export class InputError extends Error {
  override readonly name = 'InputError'
  readonly remedies: Remedy[]

  constructor(cause: string, wayOut?: string, remedies: Remedy[] = []) {
    super(wayOut === undefined ? cause : `${cause}\n${wayOut}`)
    this.remedies = remedies
  }
}
