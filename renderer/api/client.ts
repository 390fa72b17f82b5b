import type { Answers } from '../../src/protocol/answers.ts'
import { frameReader, type Problem, type Progress } from '../../src/protocol/frames.ts'
import type { CallName, RequestOf } from '../../src/protocol/requests.ts'
import { warning, type Note } from '../../src/scan/notes.ts'
import type { Picture } from '../../src/work/task.ts'

export interface CallOptions {
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
  onPicture?: (picture: Picture) => void
  /** Lets a small request finish after the page has closed. */
  keepalive?: boolean
}

class CallError extends Error {
  readonly problem: Problem

  constructor(problem: Problem) {
    super(problem.message)
    this.problem = problem
  }
}

const token = new URLSearchParams(location.search).get('token')
const UNREACHABLE =
  'The back end does not answer.\nStart Stillscan again, or check the connection to its server.'

export function problemOf(error: unknown): Problem {
  if (error instanceof CallError) return error.problem
  if (!(error instanceof DOMException)) console.error(error)
  return { message: error instanceof Error ? error.message : String(error) }
}

export function warningOf({ message, remedies }: Problem): Note {
  return warning('call-failed', message, { remedies })
}

export function call<Name extends CallName>(
  name: Name,
  input: RequestOf<Name>,
  options: CallOptions = {},
): Promise<Answers[Name]> {
  return post(name, JSON.stringify(input), options) as Promise<Answers[Name]>
}

/** Copies a dropped file to the back end, and gives its path there. */
export function upload(
  file: File & { folder?: string },
  batch: string,
  options: CallOptions,
): Promise<string> {
  const query = new URLSearchParams({
    name: file.name,
    batch,
    ...(file.folder && { folder: file.folder }),
  })
  return post(`upload?${query}`, file, options) as Promise<string>
}

async function post(route: string, body: BodyInit, options: CallOptions): Promise<unknown> {
  const { signal, keepalive, onProgress, onPicture } = options
  const headers = token ? { authorization: `Bearer ${token}` } : undefined
  const lost = (): never => {
    throw new CallError({ message: UNREACHABLE })
  }
  const response = await fetch(`/api/${route}`, {
    method: 'POST',
    headers,
    body,
    signal,
    keepalive,
  }).catch(lost)
  if (!response.ok || !response.body) throw new CallError({ message: await response.text() })
  const reader = response.body.getReader()
  const framesOf = frameReader()
  let last: { result: unknown } | { error: Problem } | undefined
  for (let read; !(read = await reader.read().catch(lost)).done;) {
    for (const frame of framesOf(read.value)) {
      if ('progress' in frame) onProgress?.(frame.progress)
      else if ('picture' in frame) onPicture?.(frame.picture)
      else last = frame
    }
  }
  if (!last) return lost()
  if ('error' in last) throw new CallError(last.error)
  return last.result
}
