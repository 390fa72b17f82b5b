import type { Candidate } from '../../src/formats/ambiguous-input.ts'
import { encodeFrame, type Frame, type Problem } from '../../src/protocol/frames.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { Cancelled, type Picture } from '../../src/work/task.ts'
import type { JobOptions } from '../jobs/pool.ts'

/** Streams the progress of `work` and then its result. The work is cancelled if the client leaves. */
export function answerStream(
  request: Request,
  work: (job: JobOptions) => unknown,
): ReadableStream<Uint8Array> {
  const left = new AbortController()
  const signal = AbortSignal.any([request.signal, left.signal])
  return new ReadableStream({
    start(controller) {
      const send = (frame: Frame): void => {
        if (!left.signal.aborted) controller.enqueue(encodeFrame(frame))
      }
      const onProgress = (stage: string, share: number): void =>
        send({ progress: { stage, share } })
      const onPicture = (picture: Picture): void => send({ picture })
      void (async () => {
        try {
          send({ result: (await work({ signal, onProgress, onPicture })) ?? null })
        } catch (error) {
          send({ error: problemOf(error) })
        }
        if (!left.signal.aborted) controller.close()
      })()
    },
    cancel: () => left.abort(),
  })
}

function problemOf(error: unknown): Problem {
  if (error instanceof Cancelled) return { message: 'The work was cancelled.' }
  if (error instanceof InputError)
    return {
      message: error.message,
      remedies: error.remedies,
      candidates: (error as { candidates?: Candidate[] }).candidates,
    }
  console.error(error)
  const cause = error instanceof Error ? error.message : String(error)
  return { message: `Stillscan failed: ${cause}\nTry again. If it fails again, please report it.` }
}
