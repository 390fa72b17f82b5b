const WORTH_SHARING_BYTES = 2 ** 16
const shared = new WeakMap<object, unknown>()

/** The input with its scan in shared memory, which spares a copy for every task. A scan never changes. */
export function withSharedScan<Input>(input: Input): Input {
  if (typeof input !== 'object' || input === null || !('scan' in input)) return input
  return { ...input, scan: inSharedMemory(input.scan) }
}

function inSharedMemory(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (!shared.has(value)) shared.set(value, copyToShared(value))
  return shared.get(value)
}

function copyToShared(value: object): unknown {
  if (Array.isArray(value)) return value.map(inSharedMemory)
  if (!ArrayBuffer.isView(value)) {
    if (Object.getPrototypeOf(value) !== Object.prototype) return value
    return Object.fromEntries(
      Object.entries(value).map(([key, field]) => [key, inSharedMemory(field)]),
    )
  }
  if (value.buffer instanceof SharedArrayBuffer) return value
  // A small view of a large buffer would take the whole buffer along.
  if (value.buffer.byteLength < WORTH_SHARING_BYTES) return value
  const buffer = new SharedArrayBuffer(value.byteLength)
  new Uint8Array(buffer).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
  return new (value.constructor as new (buffer: SharedArrayBuffer) => ArrayBufferView)(buffer)
}
