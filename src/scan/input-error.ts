/** Input that cannot be used. The message names the file and the cause, then the way out. */
export class InputError extends Error {
  override readonly name = 'InputError'

  constructor(cause: string, wayOut?: string) {
    super(wayOut === undefined ? cause : `${cause}\n${wayOut}`)
  }
}
