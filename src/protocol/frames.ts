// An answer is a stream of frames: any number of progress reports and pictures, then a result or an error.
// A frame is two 32-bit lengths, a JSON text, and the bytes of the typed arrays that the text names.
import type { Candidate } from '../formats/ambiguous-input.ts'
import { bytesOf, joinBytes, viewOf } from '../scan/files.ts'
import type { Remedy } from '../scan/remedy.ts'
import type { Picture } from '../work/task.ts'

export interface Progress {
  stage: string
  share: number
}

export interface Problem {
  /** The cause, and on a new line the way out. */
  message: string
  remedies?: Remedy[]
  candidates?: Candidate[]
}

export type Frame =
  { progress: Progress } | { picture: Picture } | { result: unknown } | { error: Problem }

const ARRAYS = { Float32Array, Float64Array, Int32Array, Uint32Array, Uint8Array }
const HEADER_BYTES = 8

interface ArrayMark {
  $array: keyof typeof ARRAYS
  at: number
  bytes: number
}

export function encodeFrame(frame: Frame): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = []
  let at = 0
  const json = JSON.stringify(frame, (_, value: unknown) => {
    if (isChange(value)) return { ...value, changes: withNulls(value.changes) }
    if (!ArrayBuffer.isView(value)) return value
    const mark = { $array: value.constructor.name, at, bytes: value.byteLength }
    arrays.push(bytesOf(value))
    at += value.byteLength
    return mark
  })
  const text = new TextEncoder().encode(json)
  return joinBytes([bytesOf(Uint32Array.of(text.length, at)), text, ...arrays])
}

function isChange(value: unknown): value is Extract<Remedy, { kind: 'change' }> {
  return typeof value === 'object' && value !== null && 'kind' in value && value.kind === 'change'
}

/** JSON would drop a change that clears a setting, so it travels as null. */
function withNulls(changes: object): object {
  return Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, value ?? null]))
}

function decodeFrame(bytes: Uint8Array): Frame {
  const start = HEADER_BYTES + viewOf(bytes).getUint32(0, true)
  const json = new TextDecoder().decode(bytes.subarray(HEADER_BYTES, start))
  return JSON.parse(json, (_, value: unknown) => {
    if (!isArrayMark(value)) return value
    const { buffer } = bytes.slice(start + value.at, start + value.at + value.bytes)
    return new ARRAYS[value.$array](buffer)
  }) as Frame
}

function isArrayMark(value: unknown): value is ArrayMark {
  return typeof value === 'object' && value !== null && '$array' in value
}

/** Returns a function that takes the stream chunk by chunk, and gives the frames that each completes. */
export function frameReader(): (chunk: Uint8Array) => Frame[] {
  let chunks: Uint8Array[] = []
  let held = 0
  let needed = HEADER_BYTES
  return (chunk) => {
    chunks.push(chunk)
    held += chunk.length
    const frames: Frame[] = []
    while (held >= needed) {
      const bytes = chunks.length > 1 ? joinBytes(chunks) : chunks[0]
      const header = viewOf(bytes)
      needed = HEADER_BYTES + header.getUint32(0, true) + header.getUint32(4, true)
      chunks = [bytes]
      if (held < needed) break
      frames.push(decodeFrame(bytes))
      chunks = [bytes.subarray(needed)]
      held -= needed
      needed = HEADER_BYTES
    }
    return frames
  }
}
