import type { Answers } from '../../src/protocol/answers.ts'
import { frameReader } from '../../src/protocol/frames.ts'
import type { CallName, RequestOf } from '../../src/protocol/requests.ts'

export type Call = <Name extends CallName>(
  name: Name,
  input: RequestOf<Name>,
) => Promise<Answers[Name]>

/** Calls the API as the window does, at the address that `stillscan serve` printed. */
export function clientOf(address: string): Call {
  const { origin, search } = new URL(address)
  return async (name, input) => {
    const response = await fetch(`${origin}/api/${name}${search}`, {
      method: 'POST',
      body: JSON.stringify(input),
    })
    if (!response.ok) throw new Error(await response.text())
    const last = frameReader()(new Uint8Array(await response.arrayBuffer())).at(-1)
    if (last && 'result' in last) return last.result as never
    throw new Error(last && 'error' in last ? last.error.message : 'The answer broke off.')
  }
}
