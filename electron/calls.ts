// What the shell learns from the page's calls, on their way to the back end.
import { REQUESTS, type CallName } from '../src/protocol/requests.ts'

type Answer = (request: Request) => Promise<Response>

export interface WatchedCalls {
  fetch: Answer
  isWriting(): boolean
  /** Resolves once nothing is being written. */
  written(): Promise<void>
}

/** Besides those whose names start with "export". */
const WRITERS: readonly string[] = ['batch', 'study', 'saveRecipe'] satisfies CallName[]
const OPENS_SCAN: CallName = 'recall'

export function watchCalls(answer: Answer, onScan: (path: string) => void): WatchedCalls {
  const writing = new Set<Promise<unknown>>()
  return {
    async fetch(request) {
      const name = /^\/api\/(\w+)$/.exec(new URL(request.url).pathname)?.[1] ?? ''
      if (name === OPENS_SCAN) {
        const body: unknown = await request
          .clone()
          .json()
          .catch(() => null)
        const { data } = REQUESTS.recall.safeParse(body)
        if (data) onScan(data.path)
      }
      const response = await answer(request)
      if (!response.body || !(name.startsWith('export') || WRITERS.includes(name))) return response
      // A call's answer streams its progress, and ends with its work or when the page cancels it.
      const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>()
      const ended: Promise<unknown> = response.body
        .pipeTo(writable)
        .catch(() => undefined)
        .then(() => writing.delete(ended))
      writing.add(ended)
      return new Response(readable, response)
    },
    isWriting: () => writing.size > 0,
    async written() {
      while (writing.size > 0) await Promise.all(writing)
    },
  }
}
